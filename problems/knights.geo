% Smullyan's island, where knights always tell the truth and knaves always lie. Ann says: "All three of us
% are knaves." Bob says: "Exactly one of us is a knight." In the only solution, Bob is the one knight.
%
% Status : Satisfiable

#_t ann.  #_t bob.  #_t cat.

native:   #_f X | knight_t(X), knave_t(X).
not_both: knight_f(X), knave_f(X) | .

ann_truthful: knight_f(ann), #_f X | knave_t(X).
ann_lying:    knave_f(ann) | knight_t(bob), knight_t(cat).
bob_truthful: knight_f(bob), knight_f(X) | X = bob.
bob_lying:    knave_f(bob), knight_f(cat) | knight_t(ann).
