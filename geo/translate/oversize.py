"""Names for the parts of very deep terms and very long clauses.

Each term of a clause becomes a premise, and the matcher plans a join for each premise of a formula. So a
clause with thousands of either is cut into many small ones:

    p(f(...f(a)...))        d1(T) & ... -> p(f(...f(T)...)),  where d1(T) names T = f(...f(a)...)
"""

from typing import Final

from geo.translate.definitions import Definitions, Part
from geo.translate.nodes import Signed, junction
from geo.translate.terms import Term, Terms, in_order

MAX_DEPTH: Final = 64
PIECE_DEPTH: Final = 8
MAX_LENGTH: Final = 200
PIECE_LENGTH: Final = 16


def is_deep(clause: list[Signed]) -> bool:
    for literal in clause:
        for argument in literal.arguments:
            if argument.depth > MAX_DEPTH:
                return True
    return False


def is_small(clause: list[Signed]) -> bool:
    return len(clause) <= MAX_LENGTH and not is_deep(clause)


def shortened(clause: list[Signed], definitions: Definitions) -> list[Signed]:
    while len(clause) > MAX_LENGTH:
        sides = [[each for each in clause if each.is_conclusion == side] for side in (False, True)]
        pieces = [
            side[start : start + PIECE_LENGTH]
            for side in sides
            for start in range(0, len(side), PIECE_LENGTH)
        ]
        clause = [
            piece[0] if len(piece) == 1 else definitions.name(Part(junction(False, piece), [piece]))
            for piece in pieces
        ]
    return clause


def shallow(clause: list[Signed], terms: Terms, definitions: Definitions) -> list[Signed]:
    return Cutter(terms, definitions).clause(clause) if is_deep(clause) else clause


class Cutter:
    """Replaces a subterm by a variable, for which a premise says that it is that subterm."""

    def __init__(self, terms: Terms, definitions: Definitions) -> None:
        self.terms = terms
        self.definitions = definitions
        self.cuts: dict[Term, Term] = {}
        self.premises: dict[Term, Signed] = {}  # by variable

    def clause(self, clause: list[Signed]) -> list[Signed]:
        literals = [
            Signed(
                each.positive,
                each.predicate,
                each.value,
                tuple([self.cut(argument) for argument in each.arguments]),
                each.stands_for,
                each.witness,
            )
            for each in clause
        ]
        whole = self.with_premises(literals)
        for premise in whole[: len(whole) - len(literals)]:
            if len(premise.arguments) == 1:
                # A ground term has a value. Said outright, that spares a proof from building the term.
                self.definitions.pending.append([premise.opposite().witnessed(premise.arguments[0])])
        return whole

    def with_premises(self, literals: list[Signed]) -> list[Signed]:
        free = junction(False, literals).free
        return [self.premises[each] for each in in_order(free) if each in self.premises] + literals

    def cut(self, term: Term) -> Term:
        if term.function is None or term.depth < PIECE_DEPTH:
            return term
        if term not in self.cuts:
            piece = self.terms.application(
                term.function.name, tuple([self.cut(each) for each in term.arguments])
            )
            self.cuts[term] = piece if piece.depth < PIECE_DEPTH else self.variable_for(term, piece)
        return self.cuts[term]

    def variable_for(self, term: Term, piece: Term) -> Term:
        variable = self.terms.new_variable(term.sort, term.free)
        clause = self.with_premises([Signed(False, None, "t", (variable, piece))])
        self.premises[variable] = self.definitions.name(
            Part(Signed(False, None, "t", (variable, term)), [clause])
        )
        return variable
