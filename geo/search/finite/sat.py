"""CaDiCaL, asked in short turns so that limits hold."""

from collections.abc import Callable
from typing import final

from geo.gcsp.budget import Budget


@final
class SatSolver:
    def __init__(self, budget: Budget, seed: int) -> None:
        from pysat.solvers import Cadical195

        self.budget = budget
        self.solver = Cadical195()
        # Atoms keep their defaults where they can: the fewer there are, the fewer instances are false.
        self.solver.configure({"phase": 0, "lucky": 0, "seed": seed % 2**30})
        self.add_clause: Callable[[list[int]], object] = self.solver.add_clause

    def solve_briefly(self, clauses: int) -> bool | None:
        """None if it needs more turns. A conflict takes the longer, the more clauses there are."""
        self.budget.poll()
        self.solver.conf_budget(max(100, min(2000, 200_000_000 // (1 + clauses))))
        answer: bool | None = self.solver.solve_limited()
        return answer

    def model(self) -> list[int]:
        return self.solver.get_model() or []
