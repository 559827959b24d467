% The Fano plane. Any two points lie on exactly one line, every line has three points, and there is more
% than one line. The smallest such geometry has seven points and seven lines.
%
% Status : Satisfiable

#_t a.  #_t b.  #_t c.  #_t d.

third_point: #_f X, #_f Y | X = Y, exists Z line_t(X, Y, Z).
one_line:    line_f(X, Y, Z), line_f(X, Y, W) | Z = W.
different:   line_f(X, X, Y) | .
swap:        line_f(X, Y, Z) | line_t(Y, X, Z).
rotate:      line_f(X, Y, Z) | line_t(Y, Z, X).
