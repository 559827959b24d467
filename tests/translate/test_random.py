"""The translation, the way back and the evaluator, against brute force on seeded random problems."""

from collections import Counter
from itertools import product

from geo.check.errors import RejectedError
from geo.check.model import check_model
from geo.check.model_evaluation import Evaluator
from geo.check.model_tables import Clock
from geo.logic.geometric import DOMAIN, EQUALITY, WITNESS, oriented
from geo.translate.models import model_of
from geo.translate.theory import translate
from tests.translate.oracles import RandomProblems, has_model, is_model, is_true, structure_of


def assert_well_formed(problem, theory):
    sources = {each.name for each in problem.formulas + problem.statements}
    assert len({formula.name for formula in theory.formulas}) == len(theory.formulas) == len(theory.origins)
    assert all(set(origin.sources) <= sources for origin in theory.origins)
    assert theory.defaults.keys() == theory.meanings.keys()
    assert set(problem.distinct) <= set(theory.elements)
    arities = {}
    for formula in theory.formulas:
        assert formula == oriented(formula.name, formula.literals, formula.variables, theory.defaults)
        assert len(set(formula.literals)) == len(formula.literals)
        assert len(set(formula.variables)) == len(formula.variables)
        allowed = {WITNESS, *range(len(formula.variables)), *theory.elements}
        for relation, _, arguments in formula.left + formula.right:
            assert relation in (DOMAIN, EQUALITY) or relation in theory.meanings
            assert arities.setdefault(relation, len(arguments)) == len(arguments)
            assert set(arguments) <= allowed


def compare_with_brute_force(seed):
    """A model of the theory gives one of the problem; if the problem has a small one, so has the theory."""
    problem = RandomProblems(seed).problem()
    theory = translate(problem)
    assert_well_formed(problem, theory)
    if any(len(formula.variables) > 5 for formula in theory.formulas):
        return "too large"
    # With equality the elements of all sorts differ. Without, they may share a number.
    sorts = problem.signature.sorts[-2:]
    for size in range(1, 2 * len(sorts) + 1):
        if (structure := structure_of(theory, size)) is not None:
            model = model_of(problem, theory, structure)
            check_model(problem, model)
            assert is_model(problem, model), seed
            return "model"
    for sizes in product((1, 2), repeat=len(sorts)):
        assert not has_model(problem, dict(zip(sorts, sizes, strict=True))), seed
    return "no small model"


def test_problem_and_theory_are_equisatisfiable():
    outcomes = Counter(compare_with_brute_force(seed) for seed in range(700))
    assert outcomes["model"] > 300
    assert outcomes["no small model"] > 80


def compare_evaluators(seed):
    problems = RandomProblems(seed)
    largest, depth = [(3, 4), (12, 1), (4, 3)][seed % 3]
    model, formula = problems.model(largest), problems.formula(depth, {})
    expected = is_true(formula, model)
    assert Evaluator(model, Clock(None)).holds(formula) == expected, seed
    return expected


def test_evaluator_agrees_with_the_definition_of_truth():
    outcomes = Counter(compare_evaluators(seed) for seed in range(2000))
    assert min(outcomes[True], outcomes[False]) > 500


def test_checker_accepts_just_the_models():
    outcomes = Counter()
    for seed in range(700):
        problems = RandomProblems(seed)
        problem, model = problems.problem(), problems.model(3)
        try:
            check_model(problem, model)
            accepted = True
        except RejectedError:
            accepted = False
        assert accepted == is_model(problem, model), seed
        outcomes[accepted] += 1
    assert min(outcomes[True], outcomes[False]) > 70
