"""Each strategy alone, on random problems, against brute force."""

from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings

from geo.logic.model import Structure
from geo.logic.proof import Proof
from geo.syntax.reader import parse
from geo.translate.models import model_of
from geo.translate.theory import translate
from tests.proofs.runs import checked
from tests.search.running import GEOMETRIC, run
from tests.search.theories import holds, random_text, small_model, texts


def assert_right(problem, translation, answer):
    if isinstance(answer, Structure):
        model = model_of(problem, translation.theory, answer)
        named = {symbol.name: table[()] for symbol, table in model.functions.items()}
        tables = {symbol.name: table for symbol, table in model.predicates.items()}
        assert len(set(named.values())) == len(named)
        for formula in problem.formulas:
            assert holds(
                formula.literals, len(model.elements), named, lambda name, elements: tables[name][elements]
            )
    else:
        checked(problem, translation.account, answer)
        assert small_model(problem, 1) is None
        assert small_model(problem, 2) is None


def test_each_model_is_true_and_no_refuted_problem_has_a_small_one():
    counts, outcomes = Counter(), Counter()
    for seed in range(80):
        rng = Random(seed)
        # The ground engine answers only if no predicate needs three values, as in the first half.
        labels, witness_labels = ("ft", "t") if seed < 40 else (rng.choice(["ft", "fet"]), None)
        problem = parse(random_text(rng, labels, rng.randint(3, 30), witness_labels))
        translation = translate(problem)
        theory = translation.theory
        answers = {name: run(theory, name) for name in GEOMETRIC}
        answers["optimal"] = run(theory, "fresh", optimal=True)
        answers["without lemmas"] = run(theory, "reuse", lemmas=False)
        kinds = {type(answer) for answer in answers.values() if answer is not None}
        assert len(kinds) <= 1, seed
        outcomes.update(kinds)
        for name, answer in answers.items():
            if isinstance(answer, Proof) or (answer is not None and answer.size <= 8):
                assert_right(problem, translation, answer)
                counts[name] += 1
    assert min(outcomes[Proof], outcomes[Structure]) > 15
    assert [name for name in answers if counts[name] < 30] == []


@pytest.mark.parametrize("strategy", ["reuse", "finite"])
@settings(max_examples=100)
@given(text=texts("fet"))
def test_a_bounded_search_finds_a_model_if_there_is_one(strategy, text):
    problem = parse(text)
    answer = run(translate(problem).theory, strategy, polls=1000, max_size=2)
    assert isinstance(answer, Structure) == bool(small_model(problem, 1) or small_model(problem, 2))
