% A monoid in which every element is its own inverse is commutative. We deny it: ab and ba differ.
% `times(X, Y, Z)` says that X times Y is Z. No formula compares elements, so it is no loss that the names
% in the facts denote different ones.
%
% Status : Unsatisfiable

times_t(a, b, ab).
#_t one.
denial: times_f(b, a, ab) | .

left_unit:     #_f X | times_t(one, X, X).
right_unit:    #_f X | times_t(X, one, X).
square:        #_f X | times_t(X, X, one).
regroup_right: times_f(X, Y, U), times_f(Y, Z, V), times_f(U, Z, W) | times_t(X, V, W).
regroup_left:  times_f(X, Y, U), times_f(Y, Z, V), times_f(X, V, W) | times_t(U, Z, W).
