"""A strategy in the schedule: it keeps its engine from turn to turn, and an account of its work."""

from dataclasses import dataclass
from typing import NamedTuple

from geo.clausal.inferences import Saturation
from geo.logic.model import Model, Structure
from geo.logic.proof import Proof
from geo.prover.schedule.materials import Material, Materials
from geo.prover.schedule.strategies import Strategy
from geo.search.engine import Engine


class Found(NamedTuple):
    """An answer that is yet to be checked, in the symbols of its `material`."""

    material: Material
    answer: Structure | Model | Proof | Saturation


@dataclass(slots=True)
class Contestant:
    """`allowance` is the bytes that it may hold.

    It waits with its first turn until `set_up` ticks are due.
    """

    name: str
    strategy: Strategy
    share: float
    seed: int = 0
    allowance: float = float("inf")
    set_up: int = 0
    ticks: int = 0
    engine: Engine | None = None
    has_given_up: bool = False

    def is_ready_for(self, ticks: int) -> bool:
        return ticks > (0 if self.ticks else self.set_up)

    def take_turn(self, materials: Materials, ticks: int) -> Found | None:
        budget = materials.surroundings.budget
        start = int(budget.ticks)
        materials.surroundings.statistics.strategy = self.name
        material = materials.of(self.strategy.selection)
        if self.engine is None:
            self.engine = self.strategy.start(material, self.name, self.seed)
        answer = self.engine.run(start + ticks)
        if self.engine.has_given_up:
            self.give_up()
        elif answer is None and int(self.engine.footprint()) > self.allowance:
            if self.strategy.finds_only_models:
                self.give_up()  # the same sizes would take the same room again
            else:
                self.start_anew()
        self.ticks += int(budget.ticks) - start
        return None if answer is None else Found(material, answer)

    def give_up(self) -> None:
        self.engine = None
        self.has_given_up = True

    def start_anew(self) -> None:
        """With another seed. A complete strategy gets more room each time, so as to stay complete."""
        self.engine = None
        self.seed += 1_000_003
        if self.strategy.is_complete:
            self.allowance *= 1.25
