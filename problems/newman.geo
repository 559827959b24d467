% The induction step of Newman's lemma.
%
% The lemma says that a terminating, locally confluent relation is confluent. `path` is the
% reflexive and transitive closure of `step`. Assume confluence at every successor of a. We deny it
% at a itself: there are paths from a to b and to c, but none from both to a common point. After
% Bezem and Coquand, Automating Coherent Logic (2005).
%
% Status : Unsatisfiable

path_t(a, b).
path_t(a, c).
no_join: path_f(b, X), path_f(c, X) | .

reflexive:  #_f X | same_t(X, X).
symmetric:  same_f(X, Y) | same_t(Y, X).
empty_path: same_f(X, Y) | path_t(X, Y).
one_step:   step_f(X, Y) | path_t(X, Y).
transitive: path_f(X, Y), path_f(Y, Z) | path_t(X, Z).

empty_or_not: path_f(X, Z) | same_t(X, Z), exists Y via_t(X, Y, Z).
via_step:     via_f(X, Y, Z) | step_t(X, Y).
via_path:     via_f(X, Y, Z) | path_t(Y, Z).

locally_confluent: step_f(X, Y), step_f(X, Z) | exists W join_t(Y, Z, W).
induction:         step_f(a, X), path_f(X, Y), path_f(X, Z) | exists W join_t(Y, Z, W).
join_left:         join_f(Y, Z, W) | path_t(Y, W).
join_right:        join_f(Y, Z, W) | path_t(Z, W).
