% Equality of sets, defined by their members, is symmetric. Number 43 of Pelletier's problems (1986).
%
% Status : Theorem

axiom definition: forall A B: equal(A, B) <-> (forall X: member(X, A) <-> member(X, B)).

conjecture symmetric: forall A B: equal(A, B) <-> equal(B, A).
