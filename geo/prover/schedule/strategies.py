"""The named strategies, and which of them a problem gets.

A strategy is an engine and its tactics. The costs come from a random search on the benchmark suites, for a
set in which each strategy decides many problems that the others miss.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Final, TypeAlias

from geo.prover.schedule.materials import Material
from geo.prover.schedule.shape import Shape
from geo.search.agenda.tactics import Tactics
from geo.search.engine import Context, Engine
from geo.search.resolution.search import ResolutionSearch
from geo.search.saturation.manner import Manner
from geo.translate.selection import Selection

Start: TypeAlias = Callable[[Material, str, int], Engine]


@dataclass(frozen=True, slots=True)
class Strategy:
    """`start` makes its engine from the material, the strategy's name and a seed."""

    start: Start
    selection: Selection | None = None  # of the axioms that its material has
    is_complete: bool = False  # the schedule relies on it to find every proof, or every finite model
    decides_bounded_problems: bool = False  # it comes to an end if every branch does
    finds_only_models: bool = False


def resolution(tactics: Tactics, reuses: bool) -> Start:
    return lambda material, name, seed: ResolutionSearch(material.context, name, seed, tactics, reuses)


def as_in_the_paper(tactics: Tactics) -> Start:
    """Every matching goes through the GCSP and its filter, and a conflict is one of least weight."""

    def start(material: Material, name: str, seed: int) -> Engine:
        usual = material.context
        settings = replace(usual.settings, filter_size=max(usual.settings.filter_size, 1), optimal=True)
        context = Context(usual.program, settings, usual.budget, usual.statistics, usual.listener)
        return ResolutionSearch(context, name, seed, tactics, reuses=False)

    return start


# The other engines are imported when they start, since an easy problem is decided before that.


def finite(is_thorough: bool) -> Strategy:
    def start(material: Material, name: str, seed: int) -> Engine:
        from geo.search.finite.search import FiniteSearch

        return FiniteSearch(material.context, name, seed, is_thorough)

    return Strategy(start, finds_only_models=True)


def listing(material: Material, name: str, _seed: int) -> Engine:
    from geo.search.listing.first import FirstModel

    return FirstModel(material.problem, material.surroundings, name)


def ground(tactics: Tactics) -> Strategy:
    def start(material: Material, name: str, seed: int) -> Engine:
        from geo.search.ground.search import GroundSearch

        return GroundSearch(material.context, name, seed, tactics)

    return Strategy(start)


def saturation(manner: Manner, selection: Selection | None = None) -> Strategy:
    def start(material: Material, name: str, seed: int) -> Engine:
        from geo.search.saturation.search import SaturationSearch

        return SaturationSearch(material.surroundings, name, seed, manner, material.inputs)

    return Strategy(start, selection, is_complete=True)


SATURATION: Final = "saturation"  # the one strategy that has variants: see saturations.py


# For problems without functions, where every element counts and a variable may well run through them all.
OPEN: Final = Tactics(cost_per_blind_variable=0, element_cost_per_distance=0)
# For problems with functions, where terms abound: stay near the conjecture, and make none at random.
WARY: Final = Tactics(
    cost_per_generation=2,
    cost_per_derivation_step=1,
    cost_per_work_doubling=2,
    element_cost_per_distance=4,
    cost_per_blind_variable=16,
    blind_term_cost=24,
    terms_from_premises_cost=10,
    terms_from_term_cost=8,
)
# For the first proof of most problems: short derivations near the conjecture, with witnesses late.
DIRECT: Final = replace(
    OPEN,
    other_parents_fraction=0.25,
    other_elements_fraction=1,
    cost_per_derivation_step=1,
    cost_per_work_doubling=0.5,
    formula_cost_per_distance=2,
    witness_cost=10,
    blind_term_cost=12,
)

OPENER: Final = "paper"  # of the default schedule

STRATEGIES: Final = {
    OPENER: Strategy(as_in_the_paper(DIRECT), is_complete=True),
    "fresh": Strategy(
        resolution(DIRECT, reuses=False),
        is_complete=True,
        decides_bounded_problems=True,
    ),
    "reuse": Strategy(resolution(Tactics(), reuses=True), is_complete=True),
    "finite": finite(is_thorough=False),
    "algebra": finite(is_thorough=True),
    "listing": Strategy(listing, finds_only_models=True),
    "ground": ground(Tactics()),
    "ahead": ground(Tactics(grounds_ahead=True)),
    "even": ground(
        replace(
            OPEN,
            cost_per_generation=8,
            cost_per_work_doubling=2.5,
            formula_cost_per_distance=0,
            split_cost=2,
            witness_cost=12,
            uses_converses=False,
        )
    ),
    "eager": ground(
        replace(
            OPEN,
            cost_per_generation=3,
            other_elements_fraction=1,
            cost_per_work_doubling=0,
            formula_cost_per_distance=0,
            split_cost=1,
            witness_cost=4,
            cost_per_blind_variable=2,
            eager_up_to_cost=100,
        )
    ),
    "goal": ground(
        replace(WARY, other_elements_fraction=1, split_cost=12, backward_cost=0, eager_up_to_cost=10)
    ),
    "near": ground(
        replace(
            WARY,
            other_parents_fraction=0,
            other_elements_fraction=0.25,
            cost_per_work_doubling=3.5,
            formula_cost_per_distance=8,
            split_cost=12,
            terms_from_premises_cost=20,
            terms_from_term_cost=16,
            eager_up_to_cost=10,
        )
    ),
}
# Released names, whose own tactics decided nothing that the others do not.
STRATEGIES.update(dict.fromkeys(["cases", "shallow"], STRATEGIES["goal"]))
STRATEGY_NAMES: Final = (*STRATEGIES, SATURATION)


def shares(shape: Shape) -> dict[str, float]:
    """The strategies for a problem, in the order of their turns, each with its share of the work."""
    if shape.has_size_limit:
        return {"fresh": 1, "finite": 3}
    if is_datalog(shape):
        return {"fresh": 1}
    if not shape.is_two_valued:
        return {"fresh": 3, "finite": 3, SATURATION: 2, "reuse": 2, "algebra": 1}
    plan: dict[str, float]
    if not shape.has_functions:
        plan = {"fresh": 4, "goal": 2, "ground": 2.5, "finite": 2, "even": 3, "eager": 3, SATURATION: 5}
        if not shape.is_bounded:
            plan |= {"finite": 7}  # nothing else finds the models in which witnesses meet
        elif not shape.is_horn:
            plan |= {"ahead": 6}
    elif not shape.has_goal:
        plan = {"fresh": 0.5, "finite": 11, "listing": 1, "ground": 1.5, SATURATION: 4.5, "algebra": 1}
        plan |= {"goal": 0.7, "near": 0.3}
    elif shape.is_equational:
        plan = {"fresh": 0.3, "finite": 4, "listing": 1.5, SATURATION: 10, "algebra": 1, "goal": 0.7}
        plan |= {"ground": 0.7}
    else:
        plan = {"fresh": 0.7, "finite": 6, "goal": 1.7, SATURATION: 10, "ground": 1.5, "near": 1.5}
        plan |= {"algebra": 1.2}
    if shape.has_goal and shape.has_functions and shape.has_equality and shape.named_count > 2:
        plan["ground"] += 6  # likely a puzzle about tables over the named elements
    return plan | {"reuse": 0.2}


def is_datalog(shape: Shape) -> bool:
    """Is there one least model to compute, and little hope of saving work by looking at the goal?"""
    most_atoms = 2_000_000 if shape.has_constraints else 100_000_000
    return shape.is_horn and shape.is_bounded and not shape.has_equality and shape.atom_count <= most_atoms
