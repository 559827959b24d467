% Five people, no three of whom all know each other or are all strangers. In the model the friends form a
% pentagon, and the strangers the pentagram inside it. With six it cannot be done: see ramsey-six.geo.
%
% Status : Satisfiable

#_t ann.  #_t bob.  #_t cat.  #_t dan.  #_t eve.

either:             #_f X, #_f Y | X = Y, friends_t(X, Y), strangers_t(X, Y).
mutual_friends:     friends_f(X, Y) | friends_t(Y, X).
mutual_strangers:   strangers_f(X, Y) | strangers_t(Y, X).
no_three_friends:   friends_f(X, Y), friends_f(Y, Z), friends_f(Z, X) | .
no_three_strangers: strangers_f(X, Y), strangers_f(Y, Z), strangers_f(Z, X) | .
