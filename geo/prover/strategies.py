"""The named strategies: an engine, and the order in which it takes false instances."""

from dataclasses import dataclass, field
from typing import Final, Literal

from geo.search.settings import Costs


@dataclass(frozen=True, slots=True)
class Strategy:
    """`backward` is for the ground engine, and `most_instances` for the finite one."""

    engine: Literal["fresh", "reuse", "ground", "finite"]
    costs: Costs = field(default_factory=Costs)
    backward: bool = False
    most_instances: int = 0
    options: dict[str, int] = field(default_factory=dict)


STRATEGIES: Final = {
    "fresh": Strategy("fresh"),
    "reuse": Strategy("reuse"),
    "ground": Strategy("ground"),
    "goal": Strategy("ground", backward=True),
    "finite": Strategy("finite", most_instances=50_000, options={"phase": 0, "inprocessing": 0}),
    "algebra": Strategy(
        "finite",
        most_instances=50_000,
        options={"phase": 0, "inprocessing": 0, "stabilizeonly": 1, "walk": 0, "chrono": 0},
    ),
}
