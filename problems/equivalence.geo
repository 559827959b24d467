% A relation that is serial, symmetric and transitive is reflexive. We deny it at a.
%
% Status : Unsatisfiable

related_f(a, a).

serial:     #_f X | exists Y related_t(X, Y).
symmetric:  related_f(X, Y) | related_t(Y, X).
transitive: related_f(X, Y), related_f(Y, Z) | related_t(X, Z).
