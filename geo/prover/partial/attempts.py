"""Short tries at an obligation, each with its own allowance of work."""

from collections.abc import Iterator
from typing import Final

from geo.base.budget import Budget
from geo.logic.problem import Problem
from geo.logic.refutation import Refutation
from geo.prover.afterwork.bench import MOMENT, Trial, trial
from geo.prover.partial.selection import Selector
from geo.translate.relevance import AxiomRanking
from geo.translate.selection import Nearness, Selection

NEAR: Final = Selection(Nearness.TRIGGERS, 24)
TRIES: Final = (MOMENT // 10, MOMENT)  # the right few statements mostly give a proof at once


def quickly(selector: Selector, problem: Problem, budget: Budget) -> Trial | None:
    """A proof from a few of the statements, or else a proof or a model of all, if any comes at once."""
    for ticks in TRIES if problem.has_conjecture else ():
        for narrow in _narrowings(selector, problem, budget):
            if (found := trial(narrow, ticks)) and isinstance(found.evidence, Refutation):
                return found
            budget.poll()
    return trial(selector.essential(problem), 5 * MOMENT)


def _narrowings(selector: Selector, problem: Problem, budget: Budget) -> Iterator[Problem]:
    yield selector.nearest(problem)
    whole = selector.essential(problem)
    if len(whole.statements) > 2 * NEAR.most:
        yield AxiomRanking(whole, budget).narrowed(NEAR)
