"""The solvers by name, behind the simplifications and the filter."""

from typing import Final

from mypy_extensions import i64

from geo.gcsp.backtracking import Backtracking
from geo.gcsp.budget import Budget
from geo.gcsp.forward import Forward
from geo.gcsp.problem import Gcsp
from geo.gcsp.simplify import Simplified
from geo.gcsp.solver import Refuted, Solver

__all__ = ["SOLVER_NAMES", "Solver", "make_solver"]

SOLVER_NAMES: Final = ("learning", "backtracking", "consistency", "sat1", "sat2")


def make_solver(name: str, gcsp: Gcsp, budget: Budget, filter_size: i64 = 0) -> Solver:
    """A solver for `gcsp`, which it neither changes nor needs afterwards."""
    problem = Simplified(gcsp, budget)
    if problem.refuted:
        return Refuted(problem)
    return Backtracking(Forward(problem))
