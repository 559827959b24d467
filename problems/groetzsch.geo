% The Grötzsch graph has no triangle, and yet three colours are too few for it. It is a pentagon, a twin
% for each corner that is joined to the corner's neighbours, and a hub that is joined to the twins.
%
% Status : Unsatisfiable

edge_t(c1, c2).  edge_t(c2, c3).  edge_t(c3, c4).  edge_t(c4, c5).  edge_t(c5, c1).
edge_t(t1, c2).  edge_t(t2, c3).  edge_t(t3, c4).  edge_t(t4, c5).  edge_t(t5, c1).
edge_t(t1, c5).  edge_t(t2, c1).  edge_t(t3, c2).  edge_t(t4, c3).  edge_t(t5, c4).
edge_t(hub, t1).  edge_t(hub, t2).  edge_t(hub, t3).  edge_t(hub, t4).  edge_t(hub, t5).

coloured:    #_f X | red_t(X), green_t(X), blue_t(X).
red_apart:   edge_f(X, Y), red_f(X), red_f(Y) | .
green_apart: edge_f(X, Y), green_f(X), green_f(Y) | .
blue_apart:  edge_f(X, Y), blue_f(X), blue_f(Y) | .
