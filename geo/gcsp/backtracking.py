"""The search of the paper: reason until nothing changes, then try each substlet of a shortest clause.

With `Forward` as the refiner this is FORW and PICK; with `Filter` it is FILTER and DECIDE.
"""

from typing import final

from mypy_extensions import i64

from geo.gcsp.refinements import Clause, Refiner
from geo.gcsp.solver import Solver


@final
class Choice:
    """A picked clause, its `rows` of which `tried` have been tried, and the sizes to go back to.

    With learning, `resolvent` gathers what the lemmas of those tries say about earlier decisions.
    """

    def __init__(self, clause: Clause, refiner: Refiner) -> None:
        self.clause = clause
        self.rows = clause.rows[: clause.size]
        self.tried: i64 = 0
        self.refinements: i64 = len(refiner.stack)
        self.assignments: i64 = refiner.substitution.size
        self.resolvent: set[int] = set()


class Backtracking(Solver):
    """Learns nothing."""

    def __init__(self, refiner: Refiner) -> None:
        super().__init__(refiner.problem)
        self.refiner = refiner
        self.choices: list[Choice] = []

    def search(self) -> bool:
        while True:
            if self.reason():
                clause = self.refiner.shortest_clause()
                if clause is None:
                    self.solution = self.refiner.substitution.values[:]
                    return True
                self.choices.append(Choice(clause, self.refiner))
            elif not self.retreat():
                return False
            choice = self.choices[-1]
            self.refiner.decide(choice.clause, choice.rows[choice.tried])
            choice.tried += 1

    def reason(self) -> bool:
        """Refine what can be refined. False if the substitution cannot be extended into a solution."""
        return self.refiner.run() and self.exclusion_of(self.refiner.substitution.values) is None

    def retreat(self) -> bool:
        """Go back to the last choice that has a substlet left to try, if there is one."""
        while self.choices:
            choice = self.choices[-1]
            if choice.tried < len(choice.rows):
                self.refiner.restore(choice.refinements, choice.assignments)
                return True
            self.choices.pop()
        return False
