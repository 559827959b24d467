% Ramsey's theorem for triangles: among six people, three all know each other or three are all strangers.
% We deny it. With five people that is possible: see ramsey-five.geo.
%
% Status : Unsatisfiable

#_t ann.  #_t bob.  #_t cat.  #_t dan.  #_t eve.  #_t fay.

either:             #_f X, #_f Y | X = Y, friends_t(X, Y), strangers_t(X, Y).
mutual_friends:     friends_f(X, Y) | friends_t(Y, X).
mutual_strangers:   strangers_f(X, Y) | strangers_t(Y, X).
no_three_friends:   friends_f(X, Y), friends_f(Y, Z), friends_f(Z, X) | .
no_three_strangers: strangers_f(X, Y), strangers_f(Y, Z), strangers_f(Z, X) | .
