"""Smaller and smaller models, until there is none."""

from collections.abc import Iterator
from dataclasses import replace

from geo.check.model.verdict import check_model
from geo.logic.finding import Finding
from geo.logic.model import Model
from geo.logic.problem import Problem
from geo.prover.checking import checked
from geo.prover.schedule.contestants import Found
from geo.prover.schedule.materials import Material
from geo.prover.schedule.turns import MILLISECOND
from geo.search.engine import Context, Surroundings
from geo.translate.models import with_names
from geo.translate.theory import translate


def smaller_models(
    problem: Problem, material: Material, model: Model, around: Surroundings
) -> Iterator[Finding]:
    """Each finding has a smaller model than the last, or rules out more sizes."""
    if len(model.elements) <= max(len(problem.distinct), len(problem.signature.sorts)):
        yield Finding(model, no_model_below=len(model.elements))
    elif len(problem.signature.sorts) > 1:
        yield from _by_listing(problem, model, around)
    else:
        yield from _by_bounds(problem, material, model, around)


def _by_bounds(problem: Problem, material: Material, model: Model, around: Surroundings) -> Iterator[Finding]:
    from geo.search.finite.search import FiniteSearch

    statistics, budget, refuted = around.statistics, around.budget, set[int]()
    if not set(material.translation.theory.told_apart) <= set(problem.distinct):
        material = Material(problem, translate(problem, budget, counts_sizes=True), around, True)
    while statistics.no_model_below < len(model.elements):
        settings = replace(around.settings, max_size=len(model.elements) - 1)
        context = Context(material.context.program, settings, budget, statistics, None)
        context.refuted_sizes = refuted
        engine, answer = FiniteSearch(context, "", 0, is_thorough=False), None
        while answer is None and not engine.has_given_up:
            known = statistics.no_model_below
            answer = engine.run(budget.ticks + MILLISECOND)
            if statistics.no_model_below > known:
                yield Finding(model, no_model_below=statistics.no_model_below)
        if answer is None:
            statistics.no_model_below = len(model.elements)
        else:
            smaller = checked(problem, Found(material, answer), budget)
            assert isinstance(smaller, Model) and len(smaller.elements) < len(model.elements)
            model = smaller
        yield Finding(model, no_model_below=statistics.no_model_below)


def _by_listing(problem: Problem, model: Model, around: Surroundings) -> Iterator[Finding]:
    """The finite engine bounds each sort, and here it is their sum that counts."""
    from geo.search.listing.demands import Demands
    from geo.search.listing.search import Listing, Seat
    from geo.search.listing.sizes import SortSizes

    bounds, demands = SortSizes(problem), Demands(problem, around.budget)
    for size in range(bounds.least, len(model.elements)):
        yield Finding(model, no_model_below=size)
        for sizes in bounds.sharings(size):
            if smaller := Listing(problem, demands, sizes, None, Seat(), around.budget).next_model():
                smaller = with_names(problem, smaller)
                check_model(problem, smaller, around.budget)
                yield Finding(smaller, no_model_below=size)
                return
    yield Finding(model, no_model_below=len(model.elements))
