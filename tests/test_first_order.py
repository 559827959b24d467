"""The whole prover against brute force over small domains, on seeded random first-order problems."""

from collections import Counter
from itertools import product

import geo
from tests.translate.oracles import has_model, is_model
from tests.translate.problems import RandomProblems


def compare_with_brute_force(seed):
    problem = RandomProblems(seed).problem()
    result = geo.prove(problem, time_limit=10, jobs=1)
    assert result.status in (
        ("Theorem", "CounterSatisfiable") if problem.has_conjecture else ("Unsatisfiable", "Satisfiable")
    ), seed
    if result.model is not None:
        assert is_model(problem, result.model._model), seed
        return "model"
    sorts = problem.signature.sorts[-2:]
    for sizes in product((1, 2), repeat=len(sorts)):
        assert not has_model(problem, dict(zip(sorts, sizes, strict=True))), seed
    assert "$false" in result.proof.tstp()
    assert result.proof.text()
    return "proof"


def test_answers_agree_with_brute_force():
    outcomes = Counter(compare_with_brute_force(seed) for seed in range(1000, 1120))
    assert outcomes["model"] > 50
    assert outcomes["proof"] > 10
