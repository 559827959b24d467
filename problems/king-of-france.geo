% Strawson's presupposition. "The king of X is bald" is true or false if X has a king, and otherwise it is
% neither. Spain has a king and France has none, so the model gives the sentence about France the value e.
%
% Status : Satisfiable

king_t(the_king, spain).
bald_f(the_king).
#_t france.

republic:     king_f(K, france) | .
presupposes:  #_f X | exists K king_t(K, X), bald_king_e(X).
bald_if_so:   king_f(K, X), bald_f(K) | bald_king_t(X).
hairy_if_not: king_f(K, X), bald_t(K) | bald_king_f(X).
