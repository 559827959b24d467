"""The listing as an engine of the schedule: size after size, until it has its first model.

It propagates through nested terms and tries no two isomorphic starts, so it suits equations with few
variables, where a SAT solver refutes each renumbering anew. It learns nothing, and finds no proof.
"""

from collections.abc import Iterator
from typing import Final, final

from mypy_extensions import i64

from geo.logic.model import Model
from geo.logic.problem import Problem
from geo.search.engine import UNBOUNDED, Engine, Surroundings
from geo.search.events import RuledOut, Started
from geo.search.listing.demands import Demands
from geo.search.listing.search import Listing, Seat
from geo.search.listing.sizes import SortSizes

MOST_PARTS: Final = 5_000_000  # cells and ground terms at one size
PART_TICKS: Final = 40  # to set one up
PART_BYTES: Final = 60


@final
class FirstModel(Engine):
    """Setting a size up cannot be interrupted, so it waits for a turn that is long enough."""

    def __init__(self, problem: Problem, around: Surroundings, name: str) -> None:
        super().__init__(name)
        self.problem = problem
        self.around = around
        self.demands = Demands(problem, around.budget)
        self.sharings = self._sharings()
        self.sizes = next(self.sharings, None)
        self.listing: Listing | None = None

    def run(self, until: i64) -> Model | None:
        budget = self.around.budget
        while self.sizes is not None and (parts := self.demands.part_count(self.sizes)) <= MOST_PARTS:
            if self.listing is None:
                if budget.ticks + PART_TICKS * parts > until:
                    return None
                self.listing = Listing(self.problem, self.demands, self.sizes, None, Seat(), budget)
            self.around.statistics.elements = self.listing.cells.size
            self.around.tell(Started(self.name, 0, self.listing.cells.size))
            model = self.listing.next_model(until)
            if model is not None or self.listing.has_more():
                return model
            self.listing, self.sizes = None, next(self.sharings, None)
        self.has_given_up = True
        return None

    def footprint(self) -> i64:
        return PART_BYTES * self.demands.part_count(self.sizes) if self.sizes and self.listing else 0

    def _sharings(self) -> Iterator[dict[str, int]]:
        """Each is asked for when the one before it has turned out to have no model."""
        bounds, statistics = SortSizes(self.problem), self.around.statistics
        bound = self.around.settings.max_size  # on each sort
        most = min(bounds.most or UNBOUNDED, (bound or UNBOUNDED) * len(bounds.lower))
        for size in range(bounds.least, most + 1):
            if size < statistics.no_model_below:
                continue
            for sizes in bounds.sharings(size):
                if bound is None or max(sizes.values()) <= bound:
                    yield sizes
            if (bound is None or size <= bound) and statistics.no_model_below <= size:
                statistics.no_model_below = size + 1
                self.around.tell(RuledOut(size + 1))
