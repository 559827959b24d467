% A typing error. Only of a number can one ask whether it is prime; of anything else the question is an
% error. Caesar is a person, and no person is a number. So "Caesar is prime or he is not" fails, and to
% assume it is a contradiction. The example is Carnap's.
%
% Status : Unsatisfiable

person_t(caesar).
number_t(seven).
prime_t(seven).

kinds_differ: person_f(X), number_f(X) | .
well_typed:   number_f(X) | prime_t(X), prime_f(X).
ill_typed:    #_f X | number_t(X), prime_e(X).

excluded_middle: | prime_t(caesar), prime_f(caesar).
