% A fallacy: everyone loves someone, so someone is loved by everyone. Two people refute it.
%
% Status : CounterSatisfiable

axiom everyone_loves: forall X: exists Y: loves(X, Y).
conjecture one_beloved: exists Y: forall X: loves(X, Y).
