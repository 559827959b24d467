% Alcuin's river crossing. A farmer must ferry a wolf, a goat and a cabbage, one at a time, and can leave
% the goat with neither of the others. `state(F, W, G, C)` says that the four can come to be on those
% banks. We deny that all can reach the far bank, so the proof is the plan.
%
% Status : Unsatisfiable

opposite_t(near, far).  opposite_t(far, near).
state_t(near, near, near, near).
state_f(far, far, far, far).

cross_alone:   state_f(F, F, G, F), opposite_f(F, G) | state_t(G, F, G, F).
leave_goat:    state_f(F, W, F, W), opposite_f(F, W) | state_t(W, W, F, W).
ferry_goat:    state_f(F, W, F, C), opposite_f(F, T) | state_t(T, W, T, C).
ferry_wolf:    state_f(F, F, G, C), opposite_f(F, T), opposite_f(G, C) | state_t(T, T, G, C).
ferry_cabbage: state_f(F, W, G, F), opposite_f(F, T), opposite_f(G, W) | state_t(T, W, G, T).
