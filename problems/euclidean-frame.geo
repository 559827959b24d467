% Modal logic: T and 5 give 4. A frame that is reflexive and Euclidean is transitive. We deny it: the
% world u sees v, and v sees w, but u does not see w.
%
% Status : Unsatisfiable

sees_t(u, v).
sees_t(v, w).
sees_f(u, w).

reflexive: #_f X | sees_t(X, X).
euclidean: sees_f(X, Y), sees_f(X, Z) | sees_t(Y, Z).
