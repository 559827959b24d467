% A theorem of Łoś. If p and q are transitive, q is symmetric, and any two elements are related by one of
% them, then p or q relates all pairs. We deny it. The constants a, b, c and d are in no fact, so they need
% not differ.
%
% Status : Unsatisfiable

p_misses: p_f(a, b) | .
q_misses: q_f(c, d) | .

p_transitive: p_f(X, Y), p_f(Y, Z) | p_t(X, Z).
q_transitive: q_f(X, Y), q_f(Y, Z) | q_t(X, Z).
q_symmetric:  q_f(X, Y) | q_t(Y, X).
covered:      #_f X, #_f Y | p_t(X, Y), q_t(X, Y).
