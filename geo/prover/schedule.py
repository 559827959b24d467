"""The schedule: strategies take turns, each going on where it stopped, and the turns grow longer.

`fresh` finds every proof in the end and `reuse` every finite model. Both always take part, so the schedule
is complete for both; the shape of the problem only decides who gets how much of the time.
"""

from dataclasses import dataclass
from typing import Final

from librt.time import time

from geo.gcsp.budget import Budget
from geo.logic.model import Structure
from geo.logic.proof import Proof
from geo.logic.theory import Theory
from geo.prover.strategies import STRATEGIES, Strategy
from geo.search.engine import Context, Engine
from geo.search.events import Listener
from geo.search.finite.search import FiniteSearch
from geo.search.ground.search import GroundSearch
from geo.search.resolution.search import Resolution
from geo.search.rules import Program
from geo.search.settings import Settings
from geo.search.statistics import Statistics

STRATEGY_NAMES: Final = tuple(STRATEGIES)

FIRST_ROUND: Final = 0.05  # seconds for all turns together
LONGEST_ROUND: Final = 1.0


@dataclass(slots=True)
class Contestant:
    name: str
    share: float
    seed: int
    engine: Engine | None = None
    seconds: float = 0.0


def make_engine(context: Context, name: str, strategy: Strategy, seed: int) -> Engine:
    if strategy.engine == "finite":
        return FiniteSearch(context, name, seed, strategy.most_instances, strategy.options)
    if strategy.engine == "ground":
        return GroundSearch(context, name, seed, strategy.costs, strategy.backward)
    return Resolution(context, name, seed, strategy.costs, strategy.engine == "reuse")


def shares(program: Program) -> dict[str, float]:
    if not program.is_two_valued():
        return {"fresh": 2, "reuse": 1, "finite": 2}
    return {"fresh": 1, "reuse": 0.2, "finite": 2, "ground": 2, "goal": 2}


def search(
    theory: Theory,
    settings: Settings,
    budget: Budget,
    statistics: Statistics,
    *,
    strategy: str | None = None,
    job: int = 0,
    jobs: int = 1,
    listener: Listener | None = None,
) -> Structure | Proof | None:
    """Run this job's part of the schedule, or one named strategy. None if all have given up."""
    context = Context(Program(theory, budget), settings, budget, statistics, listener)
    plan = shares(context.program) if strategy is None else {strategy: 1.0}
    contestants = [Contestant(name, share, settings.seed) for name, share in list(plan.items())[job::jobs]]
    total, length = 0.0, FIRST_ROUND
    while contestants:
        total += length / sum(contestant.share for contestant in contestants)
        for contestant in contestants:
            start = time()
            if contestant.seconds < total * contestant.share:
                statistics.strategy = contestant.name
                if contestant.engine is None:
                    contestant.engine = make_engine(
                        context, contestant.name, STRATEGIES[contestant.name], contestant.seed
                    )
                answer = contestant.engine.run(start + total * contestant.share - contestant.seconds)
                if answer is not None:
                    return answer
                contestant.seconds += time() - start
        contestants = [each for each in contestants if each.engine is None or not each.engine.has_given_up]
        length = min(2 * length, LONGEST_ROUND)
    return None
