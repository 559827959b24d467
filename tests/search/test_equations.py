"""Every strategy on random clauses with functions and equality, where elements merge and terms are made."""

from collections import Counter
from random import Random
from types import NoneType

from geo.logic.model import Structure
from geo.logic.proof import Proof
from geo.syntax.reader import parse
from geo.translate.models import model_of
from geo.translate.theory import translate
from tests.proofs.runs import checked
from tests.search.running import GEOMETRIC, run
from tests.search.theories import random_clauses
from tests.translate.oracles import has_model, is_model


def verdict(problem, translation, strategy):
    theory, account = translation
    answer = run(theory, strategy, polls=4)
    if isinstance(answer, Structure):
        assert is_model(problem, model_of(problem, theory, answer))
    elif isinstance(answer, Proof):
        checked(problem, account, answer)
    return type(answer)


def test_all_strategies_agree():
    answers, outcomes = Counter(), Counter()
    for seed in range(60):
        problem = parse(random_clauses(Random(seed)))
        translation = translate(problem)
        verdicts = {strategy: verdict(problem, translation, strategy) for strategy in GEOMETRIC}
        kinds = set(verdicts.values()) - {NoneType}
        assert len(kinds) <= 1, seed
        if Proof in kinds:
            assert not any(has_model(problem, {"$i": size}) for size in (1, 2)), seed
        answers.update(strategy for strategy, kind in verdicts.items() if kind is not NoneType)
        outcomes.update(kinds)
    assert min(outcomes[Proof], outcomes[Structure]) > 10
    assert [strategy for strategy in GEOMETRIC if answers[strategy] < 20] == []
