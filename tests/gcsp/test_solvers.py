import random

import pytest

from geo.gcsp.budget import Budget
from geo.gcsp.solvers import ALL_SOLVER_NAMES, make_solver
from tests.gcsp.plain import all_solutions, odd_problem, tight_problem


@pytest.fixture(scope="module")
def cases():
    rng = random.Random(1)
    problems = [odd_problem(rng) for _ in range(300)] + [tight_problem(rng) for _ in range(80)]
    return [(problem.gcsp(), problem.variables, problem.solutions()) for problem in problems]


def projected(solutions, variables):
    return sorted({tuple(solution[variable] for variable in variables) for solution in solutions})


def test_the_cases_are_of_both_kinds(cases):
    solvable = [bool(solutions) for _, _, solutions in cases]
    assert 50 < sum(solvable[:300]) < 250
    assert 20 < sum(solvable[300:]) < 60


@pytest.mark.parametrize("filter_size", [0, 2])
@pytest.mark.parametrize("name", ALL_SOLVER_NAMES)
def test_enumerates_exactly_the_solutions(cases, name, filter_size):
    for gcsp, variables, solutions in cases:
        solver = make_solver(name, gcsp, Budget(), filter_size)
        assert all_solutions(solver, variables) == projected(solutions, variables)


@pytest.mark.parametrize("name", ALL_SOLVER_NAMES)
def test_enumerates_each_projection_once(cases, name):
    rng = random.Random(2)
    for gcsp, variables, solutions in cases:
        some = rng.choices(variables, k=rng.randint(0, len(variables)))
        assert all_solutions(make_solver(name, gcsp, Budget()), some) == projected(solutions, some)
