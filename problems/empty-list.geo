% Labels in first-order formulas. Whether a list starts with zero is an error for the empty list, and only
% for that. So it is not true of every list that it starts with zero or does not: nil is the counterexample.
%
% Status : CounterSatisfiable

axiom partial: forall L: starts_with_zero_e(L) <-> L = nil.
axiom cons:    forall X L: cons(X, L) != nil.

conjecture excluded_middle: forall L: starts_with_zero_t(L) | starts_with_zero_f(L).
