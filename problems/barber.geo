% Russell's barber shaves exactly those who do not shave themselves. There is no such barber.
%
% Status : Unsatisfiable

#_t barber.

shaves_the_others: #_f X | shaves_t(X, X), shaves_t(barber, X).
and_only_them:     shaves_f(barber, X), shaves_f(X, X) | .
