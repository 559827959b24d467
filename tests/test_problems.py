"""Every bundled problem gets the status that it states, from whole runs of the prover."""

from pathlib import Path

import pytest

import geo
from geo.prover.options import MATCHERS, Options
from geo.syntax.status import stated_status

ROOT = Path(__file__).parents[1]
PROBLEMS = sorted(path.stem for path in ROOT.glob("problems/*.geo"))
VARIATIONS = [
    {name: value}
    for name, values in {"filter_size": (0, 1, 2), "optimal": (False, True), "matcher": MATCHERS}.items()
    for value in values
    if value != getattr(Options(), name)
]
SMALLEST_MODELS = {"fano": 7, "noncommutative-group": 6, "nondistributive-lattice": 5, "quantifier-swap": 2}


def label(options):
    return ",".join(f"{name}={value}" for name, value in options.items())


def path_of(name):
    return ROOT / "problems" / f"{name}.geo"


def proved(name, **options):
    result = geo.prove(geo.load(path_of(name)), jobs=1, **options)
    assert result.status == stated_status(path_of(name).read_text(encoding="utf-8"))
    return result


GEOMETRIC = [name for name in PROBLEMS if not geo.load(path_of(name)).statements]


def test_the_collection():
    assert len(GEOMETRIC) >= 24 and len(PROBLEMS) > len(GEOMETRIC)
    assert all(path_of(name).read_bytes().startswith(b"% ") for name in PROBLEMS)


@pytest.mark.parametrize("name", PROBLEMS)
def test_with_default_options(name):
    proved(name)


@pytest.mark.parametrize("options", VARIATIONS, ids=label)
@pytest.mark.parametrize("name", GEOMETRIC)
def test_with_each_way_of_matching(name, options):
    proved(name, **options)


@pytest.mark.parametrize(("name", "size"), SMALLEST_MODELS.items())
def test_the_smallest_models_have_the_known_sizes(name, size):
    assert len(proved(name, max_size=size).model.elements) == size
    assert geo.prove(geo.load(path_of(name)), jobs=1, max_size=size - 1).status == "GaveUp"


@pytest.mark.parametrize(
    ("name", "atom", "value"),
    [
        ("zebra", ("at", "zebra", "h5"), "t"),
        ("zebra", ("at", "water", "h1"), "t"),
        ("knights", ("knight", "bob"), "t"),
        ("liar", ("holds", "liar"), "e"),
        ("king-of-france", ("bald_king", "france"), "e"),
        ("reciprocal", ("reciprocal", "two", "two"), "t"),
    ],
)
def test_the_models_say_what_the_comments_promise(name, atom, value):
    assert proved(name).model.value(*atom) == value
