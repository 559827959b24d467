"""The search through the tables of one size: fill the next empty cell, draw what follows, and go on if the
start of the tables still reads least.

A cell's value is at most one above all elements that have come up before it, which is the least number
heuristic. It only saves work: any larger value would be found to read more.
"""

from collections.abc import Collection, Mapping
from typing import Final, NamedTuple, final

from librt.vecs import vec
from mypy_extensions import i64

from geo.base.budget import Budget
from geo.base.stack import NONE
from geo.logic.model import Model
from geo.logic.problem import Problem, Symbol
from geo.search.listing.board import Board
from geo.search.listing.cells import Cells
from geo.search.listing.demands import Demands
from geo.search.listing.grounding import GroundClauses
from geo.search.listing.least import UNLIMITED, LeastTest

PARTIAL_STEPS: Final = 20_000  # of the test on tables that are not yet full
SHARED_BREADTH: Final = 100_000  # the jobs share out the nodes at which the choices multiply up to so many


class Seat(NamedTuple):
    job: int = 0
    jobs: int = 1


@final
class Choice:
    """The cell at `position` in the order has the `value`, and may have those below `limit`."""

    def __init__(self, position: i64, limit: i64, breadth: i64) -> None:
        self.position = position
        self.limit = limit
        self.breadth = breadth
        self.value: i64 = NONE


@final
class Listing:
    """With `only`, models are told apart by those symbols alone, and may come again: see `form`.

    The other predicates are then filled last, and in one way only.
    """

    def __init__(
        self,
        problem: Problem,
        demands: Demands,
        sizes: Mapping[str, int],
        only: Collection[Symbol] | None,
        seat: Seat,
        budget: Budget,
    ) -> None:
        self.cells = cells = Cells(problem, sizes, demands.three_valued, budget)
        self.seat = seat
        self.tickets = 0  # the nodes that were shared out
        tables = [*cells.functions.values(), *cells.predicates.values()]
        shown = [each for each in tables if only is None or each.symbol in only]
        spare = [each for each in tables if each not in shown and not each.result]
        self.order = cells.ordered([each for each in tables if each not in spare])
        self.telling: i64 = len(self.order)
        self.test = LeastTest(cells, self.order)
        self.projection = None if only is None else LeastTest(cells, cells.ordered(shown))
        self.order += cells.ordered(spare)
        self.numbers = vec[i64]([cell.number for cell in self.order])
        clauses = GroundClauses(demands, cells)
        self.board = board = Board(clauses)
        for name, element in clauses.known.items():
            board.fill(cells.functions[Symbol(name, 0)].base, element)
        self.is_open = all(board.visit(clause) for clause in clauses.starts.copy()) and board.propagate()
        self.choices: list[Choice] = []

    def has_more(self) -> bool:
        return self.is_open or bool(self.choices)

    def next_model(self, until: i64 = UNLIMITED) -> Model | None:
        """None if there is none, or when the budget has counted so many ticks."""
        while self.is_open or (self.board.budget.ticks < until and self._next_value()):
            self.is_open = False
            position = self.choices[-1].position + 1 if self.choices else 0
            while position < len(self.numbers) and self.board.values[self.numbers[position]] != NONE:
                position += 1
            if self._is_bettered(position) or not self._is_ours(position):
                continue
            if position < len(self.numbers):
                limit = self._limit(position)
                self.choices.append(Choice(position, limit, min(self._breadth() * limit, SHARED_BREADTH)))
                continue
            model = self.cells.model(self.board.values)
            while self.choices and self.choices[-1].position >= self.telling:
                self.choices.pop()
                self.board.undo()
            return model
        return None

    def form(self) -> bytes:
        """Of the last model: the same for two models just if they are isomorphic in the `only` symbols."""
        return self.projection.least(self.board.values) if self.projection else b""

    def _next_value(self) -> bool:
        """Backtracks to the next value that no clause refutes."""
        board = self.board
        while self.choices:
            choice = self.choices[-1]
            if choice.value != NONE:
                board.undo()
            cell = self.numbers[choice.position]
            choice.value += 1
            while choice.value < choice.limit and board.is_excluded(cell, choice.value):
                choice.value += 1
            if choice.value == choice.limit:
                self.choices.pop()
                continue
            board.budget.spend(ticks=20)
            board.mark()
            board.fill(cell, choice.value)
            if board.propagate():
                return True
        return False

    def _is_bettered(self, position: i64) -> bool:
        if self.choices and self.choices[-1].position >= self.telling:
            return False
        return self.test.can_be_bettered(
            self.board.values, PARTIAL_STEPS if position < self.telling else UNLIMITED
        )

    def _breadth(self) -> i64:
        return self.choices[-1].breadth if self.choices else 1

    def _is_ours(self, position: i64) -> bool:
        """One node of each path has a ticket: the first that is broad enough, or the last that tells."""
        if len(self.choices) > 1 and self.choices[-2].breadth == SHARED_BREADTH:
            return True
        if self.choices and self.choices[-1].position >= self.telling:
            return True
        if self._breadth() < SHARED_BREADTH and position < self.telling:
            return True
        self.tickets += 1
        return self.tickets % self.seat.jobs == self.seat.job

    def _limit(self, position: i64) -> i64:
        sort, width = self.order[position].table.result, self.board.widths[self.numbers[position]]
        if sort is None:
            return width
        highest: i64 = NONE
        for earlier in range(position, -1, -1):
            cell = self.order[earlier]
            if cell.table.result == sort:
                highest = max(highest, self.board.values[cell.number])
            for place, argument in enumerate(cell.arguments):
                if cell.table.sorts[place] == sort:
                    highest = max(highest, argument)
            if highest + 2 >= width:
                return width
        return highest + 2
