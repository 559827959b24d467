% The liar's revenge. The value e rescues the liar of liar.geo, but not a sentence that says of itself
% "this is false or an error": whichever of the three values it has, it has another.
%
% Status : Unsatisfiable

belittles_t(revenge, revenge).

if_true:     belittles_f(X, Y), holds_f(Y), holds_e(Y) | holds_f(X).
if_not_true: belittles_f(X, Y), holds_t(Y) | holds_t(X).
