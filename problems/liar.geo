% The liar sentence says that it is not true. With two truth values that is a contradiction. With Kleene's
% negation, which swaps t and f and leaves e, it has exactly one solution: the liar has the value e, as in
% Kripke's theory of truth.
%
% Status : Satisfiable

denies_t(liar, liar).

% Each formula lists the two values that Y does not have in its case.
if_true:  denies_f(X, Y), holds_f(Y), holds_e(Y) | holds_f(X).
if_false: denies_f(X, Y), holds_t(Y), holds_e(Y) | holds_t(X).
if_error: denies_f(X, Y), holds_t(Y), holds_f(Y) | holds_e(X).
