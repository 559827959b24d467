% A guard makes a partial test safe. `positive(X)` asks about the head of the list X, and is an error if
% X is empty. `guarded(X)` is "X is not empty and positive(X)", evaluated from left to right as in C.
% It is never an error. We deny that.
%
% Status : Unsatisfiable

denial: | exists X guarded_e(X).

empty_is_total: #_f X | empty_t(X), empty_f(X).
head_of_empty:  empty_f(X) | positive_e(X).
head_of_others: empty_t(X) | positive_t(X), positive_f(X).

stop_early: empty_f(X) | guarded_f(X).
pass_true:  empty_t(X), positive_f(X), positive_e(X) | guarded_t(X).
pass_false: empty_t(X), positive_t(X), positive_e(X) | guarded_f(X).
pass_error: empty_t(X), positive_t(X), positive_f(X) | guarded_e(X).
