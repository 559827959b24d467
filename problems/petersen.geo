% Three colours are enough for the Petersen graph.
%
% The graph is an outer pentagon, an inner pentagram, five spokes.
%
% Status : Satisfiable

edge_t(o1, o2).  edge_t(o2, o3).  edge_t(o3, o4).  edge_t(o4, o5).  edge_t(o5, o1).
edge_t(i1, i3).  edge_t(i3, i5).  edge_t(i5, i2).  edge_t(i2, i4).  edge_t(i4, i1).
edge_t(o1, i1).  edge_t(o2, i2).  edge_t(o3, i3).  edge_t(o4, i4).  edge_t(o5, i5).

coloured:    #_f X | red_t(X), green_t(X), blue_t(X).
red_apart:   edge_f(X, Y), red_f(X), red_f(Y) | .
green_apart: edge_f(X, Y), green_f(X), green_f(Y) | .
blue_apart:  edge_f(X, Y), blue_f(X), blue_f(Y) | .
