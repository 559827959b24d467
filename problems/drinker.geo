% Smullyan's drinker: in any pub there is someone such that, if he drinks, everyone drinks.
% We deny it: whoever you pick, he drinks and yet someone does not.
%
% Status : Unsatisfiable

he_drinks:        #_f X | drinks_t(X).
another_is_sober: #_f X | exists Y drinks_f(Y).
