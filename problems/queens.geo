% Six queens on a board of six by six, none of which attacks another. The elements serve as rows and as
% columns. A queen's attack runs up the two diagonals, one square at a time.
%
% Status : Satisfiable

next_t(n1, n2).  next_t(n2, n3).  next_t(n3, n4).  next_t(n4, n5).  next_t(n5, n6).

every_row:  #_f R | queen_t(R, n1), queen_t(R, n2), queen_t(R, n3),
                    queen_t(R, n4), queen_t(R, n5), queen_t(R, n6).
own_column: queen_f(R, C), queen_f(S, C) | R = S.

start_right: queen_f(R, C), next_f(R, S), next_f(C, D) | up_right_t(S, D).
go_right:    up_right_f(R, C), next_f(R, S), next_f(C, D) | up_right_t(S, D).
safe_right:  up_right_f(R, C), queen_f(R, C) | .

start_left: queen_f(R, C), next_f(R, S), next_f(B, C) | up_left_t(S, B).
go_left:    up_left_f(R, C), next_f(R, S), next_f(B, C) | up_left_t(S, B).
safe_left:  up_left_f(R, C), queen_f(R, C) | .
