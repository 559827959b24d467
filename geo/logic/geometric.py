"""Geometric formulas: disjunctions of labelled atoms over variables and names, with no other terms.

`serial: #_f X | exists Y next_t(X,Y).` is

    GeometricFormula("serial", left=(Literal(DOMAIN, "f", (0,)),),
                     right=(Literal("next", "t", (0, WITNESS)),), variables=("X",))

The bar has no logical meaning. It tells the matcher which literals must conflict with the interpretation
(the left) and which must merely not be true in it (the right).
"""

from collections.abc import Iterable, Mapping
from typing import Final, NamedTuple, TypeAlias
from typing import Literal as OneOf

Value: TypeAlias = OneOf["f", "e", "t"]
VALUES: Final[tuple[Value, Value, Value]] = ("f", "e", "t")

# A variable, by its number from 0; WITNESS; or a name.
Argument: TypeAlias = int | str

WITNESS: Final = -1  # the variable that an existential literal binds
EQUALITY: Final = "="
DOMAIN: Final = "#"


class Literal(NamedTuple):
    """Says that `predicate` has `value` at `arguments`, for some WITNESS if that is among them.

    `X = Y` is EQUALITY with the value t; only proofs also use the value f. `#_f X` is never true.
    """

    predicate: str
    value: Value
    arguments: tuple[Argument, ...]

    @property
    def is_existential(self) -> bool:
        return WITNESS in self.arguments


class GeometricFormula(NamedTuple):
    """`left | right`, range restricted: every variable occurs on the left. `variables` has their names."""

    name: str
    left: tuple[Literal, ...]
    right: tuple[Literal, ...]
    variables: tuple[str, ...]

    @property
    def literals(self) -> tuple[Literal, ...]:
        """The disjunction itself, without the `#_f` atoms, which add nothing to its meaning."""
        return tuple(literal for literal in self.left + self.right if literal.predicate != DOMAIN)


def range_restricted(
    name: str, left: Iterable[Literal], right: Iterable[Literal], variables: tuple[str, ...]
) -> GeometricFormula:
    """The formula `left | right`, with a `#_f` atom for each variable that the left side lacks."""
    premises = tuple(left)
    bound = {argument for literal in premises for argument in literal.arguments}
    guards = tuple(Literal(DOMAIN, "f", (number,)) for number in range(len(variables)) if number not in bound)
    return GeometricFormula(name, premises + guards, tuple(right), variables)


def oriented(
    name: str, literals: Iterable[Literal], variables: tuple[str, ...], defaults: Mapping[str, Value]
) -> GeometricFormula:
    """The disjunction of `literals`, with just those on the left that an absent atom makes true.

    An interpretation in which no such formula has a matching becomes a model when every absent atom
    takes the default value of its predicate.
    """
    left: list[Literal] = []
    right: list[Literal] = []
    for literal in literals:
        by_default = defaults.get(literal.predicate) == literal.value and not literal.is_existential
        (left if by_default else right).append(literal)
    return range_restricted(name, left, right, variables)
