% The zebra puzzle (Life International, 1962). Five houses stand in a row. Each has its own colour, and an
% owner with his own nation, pet, drink and brand of cigarettes. Who drinks water, and who owns the zebra?
% The model has the only solution: the Norwegian drinks water in h1, and the zebra is with the Japanese in h5.
%
% Status : Satisfiable

right_of_t(h2, h1).  right_of_t(h3, h2).  right_of_t(h4, h3).  right_of_t(h5, h4).

kind_t(red, colour).  kind_t(green, colour).  kind_t(ivory, colour).
kind_t(yellow, colour).  kind_t(blue, colour).
kind_t(english, nation).  kind_t(spanish, nation).  kind_t(ukrainian, nation).
kind_t(norwegian, nation).  kind_t(japanese, nation).
kind_t(dog, pet).  kind_t(snails, pet).  kind_t(fox, pet).  kind_t(horse, pet).  kind_t(zebra, pet).
kind_t(coffee, drink).  kind_t(tea, drink).  kind_t(milk, drink).
kind_t(juice, drink).  kind_t(water, drink).
kind_t(old_gold, brand).  kind_t(kools, brand).  kind_t(chesterfield, brand).
kind_t(lucky_strike, brand).  kind_t(parliament, brand).

somewhere:   kind_f(X, K) | at_t(X, h1), at_t(X, h2), at_t(X, h3), at_t(X, h4), at_t(X, h5).
one_house:   at_f(X, G), at_f(X, H) | G = H.
one_of_each: kind_f(X, K), kind_f(Y, K), at_f(X, H), at_f(Y, H) | X = Y.

% The clues.
together_t(english, red).  together_t(spanish, dog).  together_t(coffee, green).
together_t(ukrainian, tea).  together_t(old_gold, snails).  together_t(kools, yellow).
together_t(lucky_strike, juice).  together_t(japanese, parliament).
at_t(milk, h3).  at_t(norwegian, h1).
beside_t(chesterfield, fox).  beside_t(kools, horse).  beside_t(norwegian, blue).

green_house: at_f(green, G), at_f(ivory, H) | right_of_t(G, H).
same_house:  together_f(X, Y), at_f(X, H) | at_t(Y, H).
next_house:  beside_f(X, Y), at_f(X, G), at_f(Y, H) | right_of_t(G, H), right_of_t(H, G).

% No house is to the right of another but as the facts say.
one_right: right_of_f(G, H), right_of_f(K, H) | G = K.
one_left:  right_of_f(G, H), right_of_f(G, K) | H = K.
first:     right_of_f(h1, H) | .
