% In a semigroup with a left unit and left inverses, the left inverse is a right inverse too.
%
% Status : Theorem

axiom associative:  forall X Y Z: times(times(X, Y), Z) = times(X, times(Y, Z)).
axiom left_unit:    forall X: times(one, X) = X.
axiom left_inverse: forall X: times(inverse(X), X) = one.

conjecture right_inverse: forall X: times(X, inverse(X)) = one.
