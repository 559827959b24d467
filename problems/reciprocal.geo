% A partial function: the reciprocal, in the field with three elements. `reciprocal(X, Y)` is an error where
% X is zero, and elsewhere it is true or false. With two truth values there would be no model.
%
% Status : Satisfiable

times_t(one, one, one).  times_t(one, two, two).  times_t(two, one, two).  times_t(two, two, one).
#_t zero.

three_numbers: #_f X | X = zero, X = one, X = two.
zero_left:     #_f X | times_t(zero, X, zero).
zero_right:    #_f X | times_t(X, zero, zero).
one_product:   times_f(X, Y, Z), times_f(X, Y, W) | Z = W.

undefined: #_f Y | reciprocal_e(zero, Y).
defined:   #_f X, #_f Y | X = zero, reciprocal_t(X, Y), reciprocal_f(X, Y).
has_value: #_f X | X = zero, exists Y reciprocal_t(X, Y).
meaning:   reciprocal_f(X, Y), reciprocal_e(X, Y) | times_t(X, Y, one).
