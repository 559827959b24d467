% Schur's theorem for two colours: however the numbers 1 to 5 are coloured red and blue, some x, y and
% x + y have one colour. We deny it.
%
% Status : Unsatisfiable

sum_t(1, 1, 2).  sum_t(1, 2, 3).  sum_t(1, 3, 4).  sum_t(1, 4, 5).  sum_t(2, 2, 4).  sum_t(2, 3, 5).

coloured:    #_f X | red_t(X), blue_t(X).
no_red_sum:  sum_f(X, Y, Z), red_f(X), red_f(Y), red_f(Z) | .
no_blue_sum: sum_f(X, Y, Z), blue_f(X), blue_f(Y), blue_f(Z) | .
