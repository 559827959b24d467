% Who killed Aunt Agatha? After number 55 of Pelletier's problems (1986).
% One of the three who live at Dreadbury Mansion killed her. She did it herself, which we deny.
%
% Status : Unsatisfiable

lives_t(agatha).  lives_t(butler).  lives_t(charles).
hates_t(agatha, agatha).  hates_t(agatha, charles).
killed_f(agatha, agatha).

residents:  lives_f(X) | X = agatha, X = butler, X = charles.
murder:     | exists X killed_t(X, agatha).
inside_job: killed_f(X, agatha) | lives_t(X).

killers_hate:       killed_f(X, Y) | hates_t(X, Y).
killers_not_richer: killed_f(X, Y), richer_f(X, Y) | .
charles_differs:    hates_f(agatha, X), hates_f(charles, X) | .
butler_agrees:      hates_f(agatha, X) | hates_t(butler, X).
butler_is_a_snob:   lives_f(X) | richer_t(X, agatha), hates_t(butler, X).
no_one_hates_all:   hates_f(X, agatha), hates_f(X, butler), hates_f(X, charles) | .
