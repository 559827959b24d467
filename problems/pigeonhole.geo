% The pigeonhole principle: five pigeons do not fit into four holes, one to a hole.
%
% Status : Unsatisfiable

pigeon_t(p1).  pigeon_t(p2).  pigeon_t(p3).  pigeon_t(p4).  pigeon_t(p5).
#_t h1.  #_t h2.  #_t h3.  #_t h4.

housed: pigeon_f(P) | in_t(P, h1), in_t(P, h2), in_t(P, h3), in_t(P, h4).
alone:  in_f(P, H), in_f(Q, H) | P = Q.
