"""Literals in numbers, as the matcher and the search use them.

With r as predicate 2 and `a` as element 0, `r_t(X, a)` is `Pattern(2, TRUE, [0, fixed(0)])`. A binding is a
vector that gives each variable its element.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from geo.logic import geometric
from geo.logic.geometric import Argument, Literal, Value

# Values are bits, so that a set of values is a mask.
FALSE: Final = 1
ERROR: Final = 2
TRUE: Final = 4
ANY_VALUE: Final = 7
VALUE_BITS: Final[dict[Value, int]] = {"f": FALSE, "e": ERROR, "t": TRUE}
VALUE_NAMES: Final[dict[int, Value]] = {FALSE: "f", ERROR: "e", TRUE: "t"}

DOMAIN: Final = 0
EQUALITY: Final = 1

WITNESS: Final = -1


def fixed(element: i64) -> i64:
    """The argument that stands for an element; and, being its own inverse, the element of that argument."""
    return -2 - element


def element_of(argument: i64, binding: vec[i64]) -> i64:
    """The element that an argument denotes. WITNESS stays as it is."""
    return binding[argument] if argument >= 0 else fixed(argument)


@final
class Pattern:
    def __init__(self, predicate: i64, value: i64, arguments: vec[i64]) -> None:
        self.predicate = predicate
        self.value = value
        self.arguments = arguments
        self.is_existential = WITNESS in arguments

    def variables(self) -> list[int]:
        return [argument for argument in self.arguments if argument >= 0]

    def has_equal_sides(self, binding: vec[i64]) -> bool:
        """For an equality: is its instance true?"""
        return element_of(self.arguments[0], binding) == element_of(self.arguments[1], binding)

    def has_instance_of(self, other: "Pattern", binding: vec[i64]) -> bool:
        """Are the two the same literal under the binding?"""
        if self.predicate != other.predicate or self.value != other.value:
            return False
        for position in range(len(self.arguments)):
            if element_of(self.arguments[position], binding) != element_of(
                other.arguments[position], binding
            ):
                return False
        return True

    def ground(self, binding: vec[i64], elements: vec[i64], witness: i64 = WITNESS) -> None:
        """Write the elements of this literal's instance to the start of `elements`."""
        for position in range(len(self.arguments)):
            argument = self.arguments[position]
            elements[position] = witness if argument == WITNESS else element_of(argument, binding)


def domain_pattern(variable: i64) -> Pattern:
    """`#_f X`, which every element conflicts with."""
    return Pattern(DOMAIN, FALSE, vec[i64]([variable]))


@final
class Vocabulary:
    """The numbers of the predicates and of the named elements, given out as they are met."""

    def __init__(self) -> None:
        self.predicates: list[str] = []
        self.arities = vec[i64]()
        self.elements: list[str] = []
        self.predicate_numbers: dict[tuple[str, int], int] = {}
        self.element_numbers: dict[str, int] = {}
        self.predicate(geometric.DOMAIN, 1)
        self.predicate(geometric.EQUALITY, 2)

    def predicate(self, name: str, arity: int) -> i64:
        number = self.predicate_numbers.setdefault((name, arity), len(self.predicates))
        if number == len(self.predicates):
            self.predicates.append(name)
            self.arities = append(self.arities, arity)
        return number

    def element(self, name: str) -> i64:
        number = self.element_numbers.setdefault(name, len(self.elements))
        if number == len(self.elements):
            self.elements.append(name)
        return number

    def pattern(self, literal: Literal) -> Pattern:
        arguments = vec[i64]()
        for argument in literal.arguments:
            number: i64 = fixed(self.element(argument)) if isinstance(argument, str) else argument
            arguments = append(arguments, number)
        predicate = self.predicate(literal.predicate, len(literal.arguments))
        return Pattern(predicate, VALUE_BITS[literal.value], arguments)

    def argument(self, number: i64) -> Argument:
        return int(number) if number >= WITNESS else self.elements[fixed(number)]

    def literal(self, pattern: Pattern) -> Literal:
        arguments = tuple([self.argument(number) for number in pattern.arguments])
        return Literal(self.predicates[pattern.predicate], VALUE_NAMES[pattern.value], arguments)
