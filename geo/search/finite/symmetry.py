"""Symmetry breaking, after Paradox: number the elements in the order in which terms reach them.

Argument positions that no variable links belong to different sorts, and each sort can be renumbered alone.
"""

from collections import Counter
from itertools import islice, product
from typing import final

from geo.matching.patterns import EQUALITY, WITNESS
from geo.search.finite.preparation import Preparation

Place = tuple[int, int]  # a predicate and a position; or -1 and a named element's argument
Cell = tuple[int, tuple[int, ...]]  # a function and its arguments


@final
class Sort:
    """The first `start` numbers are taken by named elements."""

    def __init__(self) -> None:
        self.start = 0
        self.constants: list[int] = []
        self.operations: list[tuple[int, int]] = []  # from the sort into itself, with their arities

    def cells(self, size: int) -> list[tuple[Cell, int]]:
        """Cells, each with the largest value that it need take."""
        bounds: list[tuple[Cell, int]] = [
            ((each, ()), self.start + rank) for rank, each in enumerate(self.constants)
        ]
        largest = max(1, self.start + len(bounds))
        taken: set[Cell] = set()
        while largest < size - 1 and self.operations:
            cell = self.new_cell(largest, taken)
            taken.add(cell)
            bounds.append((cell, largest))
            largest += 1
        return bounds

    def new_cell(self, numbered: int, taken: set[Cell]) -> Cell:
        """A cell whose arguments are among the elements numbered so far, and as low as can be."""
        for limit in range(1, numbered + 1):
            for function, arity in self.operations:
                for arguments in islice(product(range(limit), repeat=arity), numbered + 1):
                    if (function, arguments) not in taken:
                        return function, arguments
        raise AssertionError("each element numbered brings a new cell")


@final
class SortInference:
    def __init__(self, preparation: Preparation) -> None:
        self.preparation = preparation
        self.links: dict[Place, Place] = {}
        self.uses: Counter[int] = Counter()
        for number, rule in enumerate(preparation.rules):
            preparation.budget.spend(100 * len(rule.literals))
            for literal in rule.literals:
                self.uses[literal.predicate] += 1
                places = [(-2 - number if each >= 0 else -1, int(each)) for each in literal.arguments]
                if literal.predicate == EQUALITY:
                    self.join(places[0], places[1])
                    continue
                witnesses = [position for position, place in enumerate(places) if place[1] == WITNESS]
                for position, place in enumerate(places):
                    other = (literal.predicate, witnesses[0]) if place[1] == WITNESS else place
                    self.join((literal.predicate, position), other)

    def root(self, place: Place) -> Place:
        while place in self.links:
            above = self.links[place]
            self.links[place] = self.links.get(above, above)
            place = above
        return place

    def join(self, first: Place, second: Place) -> None:
        first, second = self.root(first), self.root(second)
        if first != second:
            self.links[second] = first

    def sorts(self) -> list[Sort]:
        preparation = self.preparation
        sorts: dict[Place, Sort] = {}
        for _, function in sorted([(-self.uses[function], function) for function in preparation.total]):
            arity = int(preparation.arities[function]) - 1
            result = self.root((function, arity))
            sort = sorts.setdefault(result, Sort())
            if arity == 0:
                sort.constants.append(function)
            elif all(self.root((function, position)) == result for position in range(arity)):
                sort.operations.append((function, arity))
        for element in range(preparation.named_count):
            sorts.setdefault(self.root((-1, -2 - element)), Sort()).start = preparation.named_count
        return list(sorts.values())
