"""The ways in which a false instance can be made true.

With `p_e(a)` present, `p_f(X) | p_t(X), q_t(X), exists Y r_t(X,Y)` at `a` has two literals with an extension:
`q_t(a)` and the existential one. An atom never gets a second value, and elements never become equal.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from geo.base.budget import Budget
from geo.base.stack import NONE, Stack
from geo.matching.interpretation import Interpretation
from geo.matching.patterns import EQUALITY, Pattern
from geo.search.agenda.triggers import Trigger
from geo.search.resolution.decisions import FIRST_ELEMENT, Decision, ground_atom
from geo.search.rules import GeometricRule

SATISFIED: Final = -1  # in place of a count of extensions: the instance is not false


@final
class Extensions:
    def __init__(self, interpretation: Interpretation, budget: Budget) -> None:
        self.interpretation: Final = interpretation
        self.budget: Final = budget
        self.places: Final = Stack()

    def of(self, rule: GeometricRule, binding: vec[i64], trigger: Trigger | None) -> tuple[i64, i64]:
        """How many different literals have an extension, and the place of the first. Existentials come last.

        An instance from the agenda comes with its trigger, and may have become true while it waited. Of any
        other, the caller knows that it is false.
        """
        self.places.size = 0
        literals = rule.literals
        for place in range(len(literals)):
            literal = literals[place]
            if literal.is_existential or (trigger is not None and trigger.matched[place]):
                continue
            if literal.predicate == EQUALITY:
                if literal.has_equal_sides(binding):
                    return SATISFIED, NONE
                continue
            row = self.interpretation.find(literal, binding)
            if row != NONE and self.interpretation.relations[literal.predicate].value(row) == literal.value:
                return SATISFIED, NONE
            if row == NONE and not self.is_repeated(literals, literal, binding):
                self.places.push(place)
        if trigger is not None and trigger.has_witness(binding):
            return SATISFIED, NONE
        for place in range(len(literals)):
            if literals[place].is_existential:
                self.places.push(place)
        return self.places.size, self.places.items[0] if self.places.size > 0 else NONE

    def is_repeated(self, literals: vec[Pattern], literal: Pattern, binding: vec[i64]) -> bool:
        self.budget.spend(ticks=self.places.size // 2)
        for number in range(self.places.size):
            if literal.has_instance_of(literals[self.places.items[number]], binding):
                return True
        return False

    def guesses(self, decision: Decision, pivot: i64) -> list[int]:
        """The present elements that are still to be tried as the witness of the literal at `pivot`."""
        literal, binding = decision.instance.formula.rule.literals[pivot], decision.instance.binding
        if not literal.is_existential:
            return []
        atoms = [ground_atom(literal, binding, each) for each in range(self.interpretation.domain_size())]
        self.budget.spend(ticks=50 * len(atoms))
        relation = self.interpretation.relations[literal.predicate]
        return [
            element
            for element, atom in enumerate(atoms)
            if atom not in decision.closed and relation.find(vec[i64](atom[FIRST_ELEMENT:])) == NONE
        ]
