% The diamond property is kept under reflexive closure.
% Let `step` have the diamond property: two steps from one point can be joined by one step each. Let
% `reach` be "one step or none". We deny that `reach` has the property: a reaches b and c, which reach no
% common point. Names in facts are different elements, so the relation `same` stands in for equality.
% After Bezem and Coquand, Automating Coherent Logic (2005).
%
% Status : Unsatisfiable

reach_t(a, b).
reach_t(a, c).
no_join: reach_f(b, X), reach_f(c, X) | .

reflexive:  #_f X | same_t(X, X).
symmetric:  same_f(X, Y) | same_t(Y, X).
substitute: same_f(X, Y), reach_f(Y, Z) | reach_t(X, Z).

no_step:     same_f(X, Y) | reach_t(X, Y).
one_step:    step_f(X, Y) | reach_t(X, Y).
none_or_one: reach_f(X, Y) | same_t(X, Y), step_t(X, Y).

diamond:    step_f(X, Y), step_f(X, Z) | exists W join_t(Y, Z, W).
join_left:  join_f(Y, Z, W) | step_t(Y, W).
join_right: join_f(Y, Z, W) | step_t(Z, W).
