% An idempotent Latin square of order four: each symbol stands once in each row and each column, and the
% diagonal reads a, b, c, d. It is the multiplication table of an idempotent quasigroup.
%
% Status : Satisfiable

#_t a.  #_t b.  #_t c.  #_t d.

four_symbols:  #_f X | X = a, X = b, X = c, X = d.
filled:        #_f R, #_f C | exists S cell_t(R, C, S).
once_a_row:    cell_f(R, C, S), cell_f(R, D, S) | C = D.
once_a_column: cell_f(R, C, S), cell_f(Q, C, S) | R = Q.
idempotent:    #_f X | cell_t(X, X, X).
