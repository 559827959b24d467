"""Models up to isomorphism: the known counts, and brute force over all tables."""

import csv
from collections import Counter
from itertools import permutations, product
from random import Random

import pytest

import geo
from geo.base.budget import Budget
from geo.logic import formulas as fo
from geo.logic.substitution import parts_of
from geo.search.listing.demands import Demands
from geo.search.listing.first import FirstModel
from geo.search.listing.search import Listing, Seat
from tests.running import ROOT
from tests.search.running import materials_of

CLASSES = ROOT / "tests/inputs/classes"
with open(CLASSES / "counts.tsv", encoding="utf-8") as table:
    ROWS = list(csv.reader(table, delimiter="\t"))[1:]


@pytest.mark.parametrize(("name", "counts", "size"), [row[:3] for row in ROWS], ids=[row[0] for row in ROWS])
def test_the_known_counts(name, counts, size):
    models = geo.models(geo.load(CLASSES / f"{name}.in"), range(1, int(size) + 1), jobs=1)
    found = Counter(len(model.elements) for model in models)
    assert list(found.values()) == list(map(int, counts.split()))[: int(size)]


def listed(problem, sizes, only=None, seat=None):
    listing = Listing(problem, Demands(problem, Budget()), sizes, only, seat or Seat(), Budget())
    while (model := listing.next_model()) is not None:
        yield model, listing.form()


@pytest.mark.parametrize("name", ["semigroups", "posets"])
def test_the_jobs_share_out_every_model_once(name):
    problem = geo.load(CLASSES / f"{name}.in")
    sizes = {"$i": 5 if name == "semigroups" else 7}
    whole = sorted(repr(model) for model, _ in listed(problem, sizes))
    shares = [[repr(model) for model, _ in listed(problem, sizes, seat=Seat(job, 3))] for job in range(3)]
    assert sorted(each for share in shares for each in share) == whole
    assert min(map(len, shares)) > len(whole) / 10


def test_much_symmetry_takes_no_time():
    problem = geo.parse("axiom: p(X) | ~p(X). axiom: r(X, Y) <-> X != Y. axiom: f(X) = X.")
    assert sum(1 for _ in listed(problem, {"$i": 30})) == 31


SIGNATURES = [
    ("", {"f(@)": "$i", "c": "$i"}, {"p(@)": "t"}, {"$i": 3}),
    ("", {}, {"r(@, @)": "t"}, {"$i": 3}),
    ("", {"g(@, @)": "$i"}, {"p(@)": "fet", "q": "t"}, {"$i": 2}),
    (
        "sort s. sort u. function f(s): u. predicate r(s, u).",
        {"f(s)": "u"},
        {"r(s, u)": "t"},
        {"s": 2, "u": 2},
    ),
]


def random_problem(rng, declarations, functions, predicates, sorts):
    def filled(pattern, scope, depth):
        name, _, places = pattern.rstrip(")").partition("(")
        terms = [term(each.replace("@", "$i"), scope, depth) for each in places.split(", ") if each]
        return name, f"({', '.join(terms)})" if terms else ""

    def term(sort, scope, depth):
        heads = [each for each, result in functions.items() if result == sort]
        if depth and heads and rng.random() < 0.5:
            return "".join(filled(rng.choice(heads), scope, depth - 1))
        return rng.choice([name for name, own in scope if own == sort])

    def quantified(scope, sort, body):
        variable = f"X{len(scope)}"
        binder = variable if sort == "$i" else f"{variable} in {sort}"
        return f"({rng.choice(['forall', 'forall', 'exists'])} {binder}: {body([*scope, (variable, sort)])})"

    def formula(scope, depth):
        if missing := [sort for sort in sorts if all(own != sort for _, own in scope)]:
            return quantified(scope, missing[0], lambda inner: formula(inner, depth))
        kind = rng.random()
        if depth and kind < 0.3:
            return quantified(scope, rng.choice(list(sorts)), lambda inner: formula(inner, depth - 1))
        if depth and kind < 0.85:
            sign = rng.choice(["&", "|", "|", "->", "->", "<->", "xor"])
            return f"({formula(scope, depth - 1)} {sign} {formula(scope, depth - 1)})"
        if rng.random() < 0.4:
            sort = rng.choice(list(sorts))
            return f"{term(sort, scope, 2)} {rng.choice(['=', '!='])} {term(sort, scope, 1)}"
        pattern = rng.choice(list(predicates))
        name, arguments = filled(pattern, scope, 1)
        return f"{rng.choice(['', '~'])}{name}_{rng.choice(predicates[pattern])}{arguments}"

    return geo.parse(
        f"{declarations} axiom: {formula([], 3)}. {rng.choice(['axiom', 'conjecture'])}: {formula([], 2)}."
    )


def value(node, cells, domain, scope):
    def of(part, inner=scope):
        return value(part, cells, domain, inner)

    match node:
        case fo.Variable(name):
            return scope[name]
        case fo.Application(name, arguments):
            return cells[name, tuple(map(of, arguments))]
        case fo.Atom(name, arguments, label):
            return cells[name, tuple(map(of, arguments))] == label
        case fo.Equal(left, right) | fo.Iff(left, right):
            return of(left) == of(right)
        case fo.Not(body):
            return not of(body)
        case fo.And(parts) | fo.Or(parts):
            return (all if isinstance(node, fo.And) else any)(map(of, parts))
        case fo.Implies(premise, conclusion):
            return not of(premise) or of(conclusion)
    (variable,) = node.variables
    instances = (of(node.body, scope | {variable.name: each}) for each in domain[variable.sort])
    return (all if isinstance(node, fo.Forall) else any)(instances)


def brute_force(problem, sizes, shown):
    """How many models there are up to isomorphism in the symbols `shown`."""
    domain = {sort: [(sort, number) for number in range(size)] for sort, size in sizes.items()}
    options = {}
    for (name, _), sorts in problem.signature.functions.items():
        options |= {(name, row): domain[sorts[-1]] for row in product(*map(domain.get, sorts[:-1]))}
    for (name, _), sorts in problem.signature.predicates.items():
        labels = "fet" if name in labelled_in(problem) else "ft"
        options |= {(name, row): labels for row in product(*map(domain.get, sorts))}
    everything = [each for members in domain.values() for each in members]
    renamings = [
        dict(zip(everything, sum(each, ()), strict=True))
        for each in product(*map(permutations, domain.values()))
    ]
    classes = set()
    for values in product(*options.values()):
        cells = dict(zip(options, values, strict=True))
        if all(value(each.formula, cells, domain, {}) != each.is_conjecture for each in problem.statements):
            visible = [(name, row, held) for (name, row), held in cells.items() if name in shown]
            images = [
                sorted((name, tuple(map(new.get, row)), new.get(held, held)) for name, row, held in visible)
                for new in renamings
            ]
            classes.add(tuple(min(images)))
    return len(classes)


def labelled_in(problem):
    parts = [
        part for each in problem.statements for part in parts_of(each.formula) if isinstance(part, fo.Atom)
    ]
    return {part.predicate for part in parts if part.value != "t"}


@pytest.mark.parametrize("signature", SIGNATURES, ids=["unary", "relation", "three values", "sorts"])
def test_against_brute_force(signature):
    counts = Counter()
    for seed in range(25):
        rng = Random(seed)
        problem, sizes = random_problem(rng, *signature), signature[-1]
        symbols = [*problem.signature.functions, *problem.signature.predicates]
        expected = brute_force(problem, sizes, {each.name for each in symbols})
        assert len(list(listed(problem, sizes))) == expected, seed
        only = rng.sample(symbols, min(1, len(symbols)))
        forms = {form for _, form in listed(problem, sizes, only)}
        assert len(forms) == brute_force(problem, sizes, {each.name for each in only}), seed
        counts[expected > 3] += 1
    assert counts[True] >= 8


def in_short_turns(problem, **options):
    """The model, the size below which there is none, and how many turns ended in the middle of a size."""
    around = materials_of(problem, **options).surroundings
    engine, model, length, turns = FirstModel(problem, around, "listing"), None, 1, 0
    while model is None and not engine.has_given_up:
        length = 1 if engine.listing else length + length // 8 + 1
        model = engine.run(around.budget.ticks + length)
        turns += engine.listing is not None
    return model, around.statistics.no_model_below, turns


@pytest.mark.parametrize("signature", SIGNATURES, ids=["unary", "relation", "three values", "sorts"])
def test_the_strategy_finds_a_smallest_model_in_turns_however_short(signature):
    outcomes = set()
    for seed in range(40):
        problem = random_problem(Random(seed), *signature)
        sorts = list(problem.signature.sorts)
        totals = [
            sum(sizes)
            for sizes in product([1, 2], repeat=len(sorts))
            if brute_force(problem, dict(zip(sorts, sizes, strict=True)), set())
        ]
        model, least, _ = in_short_turns(problem, max_size=2)
        assert (model and len(model.elements)) == min(totals, default=None), seed
        assert least <= min(totals, default=3), seed
        outcomes.add(min(totals, default=None))
    assert len(outcomes) == 3 or len(sorts) > 1 < len(outcomes)


def test_the_strategy_takes_a_size_up_where_its_turn_ended():
    text = "axiom: (X * Y) * Z = X * (Y * Z) & e * X = X & X' * X = e. conjecture: X * Y = Y * X."
    problem = geo.parse(text)
    model, least, turns = in_short_turns(problem)
    assert len(model.elements) == least == 6 and turns > 0
    assert str(geo.prove(problem, strategy="listing", jobs=1).model).count("│") > 36


def test_the_strategy_gives_up_before_tables_that_would_not_fit():
    names = ", ".join(f"X{number}" for number in range(30))
    result = geo.prove(geo.parse(f"axiom: a != b. axiom: p({names})."), strategy="listing", jobs=1)
    assert (result.status, result.no_model_below) == ("GaveUp", 2)
