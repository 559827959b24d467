% A lattice in which a ∧ (b ∨ c) is not (a ∧ b) ∨ (a ∧ c). The smallest have five elements: the diamond
% M3 and the pentagon N5. `below` is the order, and `meet(X, Y, Z)` says that X ∧ Y is Z.
%
% Status : Satisfiable

#_t a.  #_t b.  #_t c.

reflexive:     #_f X | below_t(X, X).
transitive:    below_f(X, Y), below_f(Y, Z) | below_t(X, Z).
antisymmetric: below_f(X, Y), below_f(Y, X) | X = Y.

has_meet:      #_f X, #_f Y | exists M meet_t(X, Y, M).
meet_left:     meet_f(X, Y, M) | below_t(M, X).
meet_right:    meet_f(X, Y, M) | below_t(M, Y).
meet_greatest: meet_f(X, Y, M), below_f(Z, X), below_f(Z, Y) | below_t(Z, M).

has_join:   #_f X, #_f Y | exists J join_t(X, Y, J).
join_left:  join_f(X, Y, J) | below_t(X, J).
join_right: join_f(X, Y, J) | below_t(Y, J).
join_least: join_f(X, Y, J), below_f(X, Z), below_f(Y, Z) | below_t(J, Z).

not_distributive: join_f(b, c, U), meet_f(a, U, Z),
                  meet_f(a, b, V), meet_f(a, c, W), join_f(V, W, Z) | .
