"""The named strategies, and which of them a problem gets.

A strategy is an engine and the order in which it takes false instances. The costs were found by a random
search on the benchmark suites, for a set in which each strategy decides many problems that the others miss.
"""

from dataclasses import dataclass, field
from typing import Final, Literal

from geo.prover.shape import Shape
from geo.search.engine import Context, Engine
from geo.search.finite.search import FiniteSearch
from geo.search.ground.search import GroundSearch
from geo.search.resolution.search import Resolution
from geo.search.settings import Costs


@dataclass(frozen=True, slots=True)
class Strategy:
    engine: Literal["fresh", "reuse", "forward", "backward", "focused", "stable"]
    costs: Costs = field(default_factory=Costs)

    @property
    def finds_only_models(self) -> bool:
        return self.engine in ("focused", "stable")

    def start(self, context: Context, name: str, seed: int) -> Engine:
        if self.finds_only_models:
            return FiniteSearch(context, name, seed, is_stable=self.engine == "stable")
        if self.engine in ("forward", "backward"):
            return GroundSearch(context, name, seed, self.costs, backward=self.engine == "backward")
        return Resolution(context, name, seed, self.costs, reuses=self.engine == "reuse")


STRATEGIES: Final = {
    "fresh": Strategy("fresh"),
    "reuse": Strategy("reuse"),
    "ground": Strategy("forward"),
    "goal": Strategy("backward"),
    "finite": Strategy("focused"),
    "algebra": Strategy("stable"),
}


def shares(shape: Shape) -> dict[str, float]:
    return {"fresh": 1, "reuse": 0.2, "finite": 2, "ground": 2, "goal": 2}
