% With Zermelo's axiom of separation for Russell's property, no set holds all sets.
% Number 41 of Pelletier's problems (1986).
%
% Status : Theorem

axiom separation: ∀ A: ∃ B: ∀ X: member(X, B) ↔ member(X, A) ∧ ¬member(X, X).

conjecture no_universal_set: ¬∃ U: ∀ X: member(X, U).
