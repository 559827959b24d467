"""The paper's definitions of matching and weight, by brute force, and random problems to try them on."""

from itertools import product

from hypothesis import strategies as st

from geo.logic.geometric import DOMAIN, EQUALITY, WITNESS, Literal, range_restricted
from geo.logic.problem import Fact

ARITIES = {"p": 1, "q": 2, "r": 2, "s": 3, "z": 0}
ELEMENTS = ("a", "b", "c")
values = st.sampled_from("fet")


@st.composite
def atoms(draw, arguments):
    predicate = draw(st.sampled_from(sorted(ARITIES)))
    return Literal(predicate, draw(values), tuple(draw(arguments) for _ in range(ARITIES[predicate])))


@st.composite
def interpretations(draw):
    rng = draw(st.randoms(use_true_random=True))
    density = rng.choice([0.3, 0.6, 0.9])

    def weight():
        return frozenset(rng.sample(range(6), rng.randrange(3)))

    facts = [Fact(Literal(DOMAIN, "t", (element,)), weight()) for element in ELEMENTS]
    for predicate, arity in ARITIES.items():
        for arguments in product(ELEMENTS, repeat=arity):
            if rng.random() < density:
                facts.append(Fact(Literal(predicate, rng.choice("fet"), arguments), weight()))
    rng.shuffle(facts)
    return facts


@st.composite
def formulas(draw):
    count = draw(st.integers(1, 4))
    arguments = st.integers(0, count - 1) | st.integers(0, count - 1) | st.sampled_from(ELEMENTS[:2])
    equalities = st.tuples(arguments, arguments).map(lambda pair: Literal(EQUALITY, "t", pair))
    left = draw(st.lists(atoms(arguments), max_size=4))
    right = draw(st.lists(atoms(arguments | st.just(WITNESS)) | equalities, max_size=3))
    return range_restricted("formula", left, right, tuple("XYZW"[:count]))


def extensions(literal, elements):
    for witness in ELEMENTS if WITNESS in literal.arguments else [None]:
        names = {WITNESS: witness} | dict(enumerate(elements))
        yield tuple(names.get(argument, argument) for argument in literal.arguments)


def matchings(facts, formula):
    """Each matching's elements, with its weight."""
    known = {(fact.literal.predicate, fact.literal.arguments): fact for fact in facts}
    found = {}
    for elements in product(ELEMENTS, repeat=len(formula.variables)):
        weight, is_matching = frozenset(), True
        for side in (formula.left, formula.right):
            for literal in side:
                for arguments in extensions(literal, elements):
                    fact = known.get((literal.predicate, arguments))
                    conflicts = fact is not None and fact.literal.value != literal.value
                    is_true = (
                        arguments[0] == arguments[1]
                        if literal.predicate == EQUALITY
                        else fact and not conflicts
                    )
                    is_matching &= conflicts if side is formula.left else not is_true
                    weight |= fact.weight if conflicts else frozenset()
        if is_matching:
            found[elements] = weight
    return found
