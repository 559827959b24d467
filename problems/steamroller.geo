% Schubert's steamroller, number 47 of Pelletier's problems (1986).
% Every animal eats all plants, or else all much smaller animals that eat some plant. From the sizes and
% tastes below it follows that some animal eats an animal that eats grain. We deny that.
%
% Status : Unsatisfiable

wolf_t(a_wolf).  fox_t(a_fox).  bird_t(a_bird).
caterpillar_t(a_caterpillar).  snail_t(a_snail).  grain_t(a_grain).

wolves:       wolf_f(X) | animal_t(X).
foxes:        fox_f(X) | animal_t(X).
birds:        bird_f(X) | animal_t(X).
caterpillars: caterpillar_f(X) | animal_t(X).
snails:       snail_f(X) | animal_t(X).
grains:       grain_f(X) | plant_t(X).

diet: animal_f(X), plant_f(P), animal_f(Y), smaller_f(Y, X), plant_f(Q), eats_f(Y, Q)
    | eats_t(X, P), eats_t(X, Y).

caterpillar_size: caterpillar_f(X), bird_f(Y) | smaller_t(X, Y).
snail_size:       snail_f(X), bird_f(Y) | smaller_t(X, Y).
bird_size:        bird_f(X), fox_f(Y) | smaller_t(X, Y).
fox_size:         fox_f(X), wolf_f(Y) | smaller_t(X, Y).

wolves_spare_foxes:     wolf_f(X), fox_f(Y), eats_f(X, Y) | .
wolves_spare_grain:     wolf_f(X), grain_f(Y), eats_f(X, Y) | .
birds_eat_caterpillars: bird_f(X), caterpillar_f(Y) | eats_t(X, Y).
birds_spare_snails:     bird_f(X), snail_f(Y), eats_f(X, Y) | .

caterpillar_food: caterpillar_f(X) | exists P grazes_t(X, P).
snail_food:       snail_f(X) | exists P grazes_t(X, P).
grazed_plant:     grazes_f(X, P) | plant_t(P).
grazing:          grazes_f(X, P) | eats_t(X, P).

denial: animal_f(X), animal_f(Y), grain_f(Z), eats_f(X, Y), eats_f(Y, Z) | .
