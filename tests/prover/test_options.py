import pytest

from geo.gcsp.solvers import SOLVER_NAMES
from geo.prover.options import MATCHERS, Options
from geo.search.settings import Settings


def test_the_defaults_are_those_of_the_search():
    assert Options().settings() == Settings()


def test_every_solver_is_a_matcher():
    assert MATCHERS == SOLVER_NAMES


def test_each_choice_reaches_the_search():
    choices = {"matcher": "sat2", "filter_size": 3, "max_size": 4, "seed": 5}
    choices |= {"optimal": not Settings().optimal, "lemmas": not Settings().lemmas}
    assert Options(**choices).settings() == Settings(**choices)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("time_limit", -1),
        ("time_limit", float("nan")),
        ("time_limit", "5"),
        ("jobs", 0),
        ("jobs", True),
        ("jobs", 1.5),
        ("max_size", 0),
        ("seed", 2**64),
        ("matcher", "magic"),
        ("strategy", "magic"),
        ("optimal", "no"),
        ("filter_size", None),
    ],
)
def test_a_bad_value_is_refused_by_name(name, value):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        Options(**{name: value})
