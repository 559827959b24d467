"""What a model must satisfy, with negation pushed inwards and variables as slots. It suits every size.

    ~forall X: p(X) -> q(X)         is some of, for each element in slot 0: all of p(0) = t, q(0) != t

Nothing is Skolemised, since each choice of a Skolem function would bring the same model again.
"""

from collections.abc import Mapping
from math import prod
from typing import final

from geo.base.budget import Budget
from geo.logic import formulas as fo
from geo.logic.geometric import DOMAIN
from geo.logic.meaning import first_order, literal_meaning
from geo.logic.problem import Problem, Symbol
from geo.search.listing.cells import VALUES


@final
class Expression:
    """A variable in its `slot`, a fixed `value`, or a `symbol` at arguments."""

    def __init__(self, slot: int = -1, value: int = -1, symbol: Symbol | None = None) -> None:
        self.slot = slot
        self.value = value
        self.symbol = symbol
        self.is_atom = False
        self.arguments: list[Expression] = []
        self.free: frozenset[int] = frozenset([slot] if slot >= 0 else [])


class Demand:
    """`free` has the slots that it reads."""

    def __init__(self, free: frozenset[int]) -> None:
        self.free = free
        self.slots = sorted(free)
        self.is_shared = False  # it stands in several places, as the sides of an equivalence do


@final
class Comparison(Demand):
    def __init__(self, left: Expression, right: Expression, is_equal: bool) -> None:
        super().__init__(left.free | right.free)
        self.left = left
        self.right = right
        self.is_equal = is_equal


@final
class Junction(Demand):
    """All of the parts, or some. With a `slot`, for each element of the `sort` there."""

    def __init__(self, is_all: bool, parts: list[Demand], slot: int = -1, sort: str = "") -> None:
        super().__init__(frozenset[int]().union(*[part.free for part in parts]) - {slot})
        self.is_all = is_all
        self.parts = parts
        self.slot = slot
        self.sort = sort


@final
class Demands:
    """A predicate is `three_valued` if the problem can tell e from f: if it has either as a label."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.budget = budget
        self.signature = problem.signature
        self.three_valued: set[Symbol] = set()
        self.slot_count = 0
        self.scope: dict[str, int] = {}
        assumed = [
            literal_meaning(fact.literal, ()) for fact in problem.facts if fact.literal.predicate != DOMAIN
        ]
        assumed += [first_order(formula) for formula in problem.formulas]
        assumed += [each.formula for each in problem.statements if not each.is_conjecture]
        if goals := tuple([each.formula for each in problem.statements if each.is_conjecture]):
            assumed.append(fo.Not(fo.And(goals)))
        self.all = [self._both(formula)[0] for formula in assumed]

    def part_count(self, sizes: Mapping[str, int]) -> int:
        """How many cells there are at those sizes, and at most how many terms in the ground clauses."""
        profiles = [*self.signature.functions.values(), *self.signature.predicates.values()]
        cells = sum([prod([sizes[sort] for sort in profile]) for profile in profiles])
        counted: dict[Demand, int] = {}
        return cells + sum([_term_count(demand, sizes, counted) for demand in self.all])

    def _both(self, formula: fo.Formula) -> tuple[Demand, Demand]:
        """That it holds, and that it fails."""
        self.budget.step()
        if isinstance(formula, fo.Not):
            holds, fails = self._both(formula.body)
            return fails, holds
        if isinstance(formula, (fo.Atom, fo.Equal)):
            left, right = self._sides(formula)
            return Comparison(left, right, True), Comparison(left, right, False)
        if isinstance(formula, (fo.And, fo.Or)):
            return _junctions(isinstance(formula, fo.And), [self._both(part) for part in formula.parts])
        if isinstance(formula, fo.Implies):
            return _junctions(False, [self._both(fo.Not(formula.premise)), self._both(formula.conclusion)])
        if isinstance(formula, fo.Iff):
            (a, not_a), (b, not_b) = self._both(formula.left), self._both(formula.right)
            a, not_a, b, not_b = _shared(a), _shared(not_a), _shared(b), _shared(not_b)
            same: list[Demand] = [Junction(False, [not_a, b]), Junction(False, [a, not_b])]
            return Junction(True, same), Junction(
                True, [Junction(False, [a, b]), Junction(False, [not_a, not_b])]
            )
        return self._quantified(isinstance(formula, fo.Forall), formula.variables, formula.body)

    def _quantified(
        self, is_all: bool, variables: tuple[fo.Variable, ...], body: fo.Formula
    ) -> tuple[Demand, Demand]:
        outer, first = self.scope, self.slot_count
        self.scope = outer | {variable.name: first + place for place, variable in enumerate(variables)}
        self.slot_count += len(variables)
        holds, fails = self._both(body)
        self.scope = outer
        for slot in reversed(range(first, first + len(variables))):
            if slot in holds.free:
                sort = variables[slot - first].sort
                holds, fails = (
                    Junction(is_all, [holds], slot, sort),
                    Junction(not is_all, [fails], slot, sort),
                )
        return holds, fails

    def _sides(self, formula: fo.Atom | fo.Equal) -> tuple[Expression, Expression]:
        if isinstance(formula, fo.Equal):
            return self._term(formula.left), self._term(formula.right)
        atom = self._applied(formula.predicate, formula.arguments)
        atom.is_atom = True
        if formula.value != "t":
            self.three_valued.add(Symbol(formula.predicate, len(formula.arguments)))
        return atom, Expression(value=VALUES.index(formula.value))

    def _term(self, term: fo.Term) -> Expression:
        if isinstance(term, fo.Variable):
            return Expression(slot=self.scope[term.name])
        return self._applied(term.function, term.arguments)

    def _applied(self, name: str, arguments: tuple[fo.Term, ...]) -> Expression:
        self.budget.step()
        expression = Expression(symbol=Symbol(name, len(arguments)))
        expression.arguments = [self._term(argument) for argument in arguments]
        expression.free = frozenset[int]().union(*[argument.free for argument in expression.arguments])
        return expression


def _term_count(demand: Demand, sizes: Mapping[str, int], counted: dict[Demand, int]) -> int:
    if isinstance(demand, Comparison):
        return _length(demand.left) + _length(demand.right)
    assert isinstance(demand, Junction)
    if demand not in counted:
        once = sum([_term_count(part, sizes, counted) for part in demand.parts])
        counted[demand] = once * (sizes[demand.sort] if demand.slot >= 0 else 1)
    return counted[demand]


def _length(expression: Expression) -> int:
    return 1 + sum([_length(argument) for argument in expression.arguments])


def _junctions(is_all: bool, parts: list[tuple[Demand, Demand]]) -> tuple[Demand, Demand]:
    if len(parts) == 1:
        return parts[0]
    return Junction(is_all, [part[0] for part in parts]), Junction(not is_all, [part[1] for part in parts])


def _shared(demand: Demand) -> Demand:
    """As a conjunction, which gets a cell and so is grounded once."""
    if isinstance(demand, Junction):
        demand = demand if demand.is_all else Junction(True, [demand])
        demand.is_shared = True
    return demand
