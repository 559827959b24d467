import time

import pytest

import geo
from geo.base.budget import Budget
from geo.prover.schedule import turns
from geo.prover.schedule.plan import Seat, whole_contestants
from geo.prover.schedule.shape import Shape
from geo.prover.schedule.strategies import STRATEGY_NAMES, shares
from geo.search.events import Started
from geo.search.rules import Program
from geo.search.settings import Settings
from geo.syntax.reader import parse
from geo.translate.theory import translate
from tests.running import PROBLEMS
from tests.search.running import GEOMETRIC, materials_of, run

SHAPES = {
    "three values": "#_f X | p_t(X), p_e(X). p_f(X), q_f(X) | exists Y r_t(X,Y). p_t(X) | p_e(X), p_f(X).",
    "coherent": "p_t(a). p_f(X) | exists Y r_t(X,Y), q_t(X).",
    "effectively propositional": "p_t(a). p_f(X) | r_t(X,X), q_t(X).",
    "equations": "axiom: forall X: f(f(X)) = X. conjecture: f(a) = a.",
    "functions": "axiom: forall X: p(X) -> p(f(X)). conjecture: p(a).",
}
PIGEONS = (
    "pigeon_t(a). pigeon_t(b). pigeon_t(c). pigeon_t(d). pigeon_f(X) | h1_t(X), h2_t(X), h3_t(X)."
    + "".join(f" h{hole}_f(X), h{hole}_f(Y) | X = Y." for hole in (1, 2, 3))
)


def shape_of(text):
    return Shape.of(Program(translate(parse(text)).theory, Budget()), Settings())


@pytest.mark.parametrize("text", SHAPES.values(), ids=SHAPES)
@pytest.mark.parametrize("jobs", [1, 2, 3, 40])
def test_the_jobs_together_run_every_strategy_and_the_two_complete_ones(text, jobs):
    shape = shape_of(text)
    hands = [whole_contestants(shape, None, Seat(job, jobs, 0)) for job in range(jobs)]
    runs = [(contestant.name, contestant.seed) for hand in hands for contestant in hand]
    assert all(hands)
    geometric = [run for run in runs if run[0] != "saturation"]
    assert len(geometric) == len(set(geometric))
    assert {name for name, _ in runs} == set(shares(shape)) >= {"fresh", "reuse"}


def test_every_strategy_is_in_some_schedule():
    assert {name for text in SHAPES.values() for name in shares(shape_of(text))} == set(STRATEGY_NAMES) - {
        "paper",  # it opens them all
        "cases",
        "shallow",
    }


@pytest.mark.parametrize("strategy", GEOMETRIC)
def test_a_named_strategy_is_reproducible(strategy):
    theory, traces = translate(parse(PIGEONS)).theory, [[], []]
    for trace in traces:
        run(theory, strategy, trace.append, polls=1000, seed=7)
    first, second = ([event for event in trace if not isinstance(event, Started)] for trace in traces)
    assert first == second != []


def test_the_whole_schedule_repeats_itself_whatever_the_clock_says():
    def counters(pause):
        materials = materials_of(geo.load(PROBLEMS / "exponent-two.geo"))
        materials.surroundings.budget.watch = lambda: time.sleep(pause)
        assert turns.search(materials) is not None
        figures = materials.surroundings.statistics.as_dict()
        return materials.surroundings.budget.ticks, {
            name: figures[name] for name in figures if "seconds" not in name
        }

    assert counters(0) == counters(0.0005)


def test_without_functions_and_existentials_the_search_decides():
    assert geo.prove(geo.parse(PIGEONS), jobs=1).status == "Unsatisfiable"


def test_a_wide_rule_is_matched_backwards():
    names, variables = [f"a{n}" for n in range(40)], [f"X{n}" for n in range(40)]
    facts = " ".join(f"d_t({name})." for name in names)
    rule = f"{', '.join(f'd_f({each})' for each in variables)} | p_t({', '.join(variables)})."
    assert (
        geo.prove(geo.parse(f"{facts} {rule} p_f({', '.join(names)}) | ."), jobs=1).status == "Unsatisfiable"
    )


def test_the_search_does_not_recurse_on_its_depth():
    chain = " ".join(f"p{n}_f | p{n + 1}_t, q{n}_t. q{n}_f, p{n}_f | r{n}_t. r{n}_f | ." for n in range(3000))
    problem = geo.parse(f"p0_t. {chain} p3000_f | .")
    assert geo.prove(problem, strategy="fresh", jobs=1).status == "Unsatisfiable"
