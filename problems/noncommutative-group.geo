% A group in which a and b do not commute. The smallest is the symmetric group on three letters, with six
% elements. `times(X, Y, Z)` says that X times Y is Z.
%
% Status : Satisfiable

times_t(a, b, ab).
times_t(b, a, ba).
#_t one.

closed:      #_f X, #_f Y | exists Z times_t(X, Y, Z).
unique:      times_f(X, Y, Z), times_f(X, Y, W) | Z = W.
associative: times_f(X, Y, U), times_f(Y, Z, V), times_f(U, Z, W) | times_t(X, V, W).
left_unit:   #_f X | times_t(one, X, X).
right_unit:  #_f X | times_t(X, one, X).
inverse:     #_f X | exists Y times_t(Y, X, one).
