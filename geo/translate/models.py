"""From a structure that the search found to a model over the user's own symbols.

Generated relations are forgotten, and each function picks a value inside its relation. One element of the
structure may have several copies in the model: one for each sort that it has, and one for each of the
names on it that must be told apart. Copies have the same atoms, so every formula stays true.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import TypeAlias

from geo.base.budget import Budget
from geo.clausal.names import Names
from geo.logic.geometric import Value
from geo.logic.model import Model, Structure, Table
from geo.logic.problem import Problem, Symbol
from geo.logic.theory import FunctionRelation, PredicateRelation, SortRelation, Theory

# For each element of the structure that has a certain sort, its copies in the model.
Copies: TypeAlias = dict[int, list[int]]


def model_of(problem: Problem, theory: Theory, structure: Structure, budget: Budget | None = None) -> Model:
    """The model of `problem` inside a model of its theory."""
    signature = problem.signature
    predicates: dict[Symbol, Table] = {}
    graphs: dict[Symbol, Table] = {}
    sorts: dict[str, Table] = {}
    for relation, meaning in theory.meanings.items():
        table = structure.tables.get(relation) or Table(theory.defaults[relation], {})
        if isinstance(meaning, PredicateRelation):
            predicates[meaning.symbol] = table
        elif isinstance(meaning, FunctionRelation):
            graphs[meaning.symbol] = table
        elif isinstance(meaning, SortRelation):
            sorts[meaning.sort] = table
    domain = _Domain(signature.sorts, structure.size, sorts, budget or Budget())
    constants = domain.place_names(problem, theory, structure)
    functions: dict[Symbol, dict[tuple[int, ...], int]] = {
        symbol: {(): constants[symbol]}
        if symbol in constants
        else domain.function(graphs.get(symbol), profile)
        for symbol, profile in signature.functions.items()
    }
    return Model(
        elements=element_names(problem, domain.size, functions),
        functions=functions,
        predicates={
            symbol: domain.predicate(predicates[symbol], profile) if symbol in predicates else Table("f", {})
            for symbol, profile in signature.predicates.items()
        },
        sorts={sort: domain.members(sort) for sort in signature.sorts if signature.has_sorts},
    )


class _Domain:
    """The elements of the model, as copies of those of the structure."""

    def __init__(self, sorts: Sequence[str], size: int, tables: Mapping[str, Table], budget: Budget) -> None:
        self.budget = budget
        self.size = 0
        self.originals: list[int] = []
        self.copies: dict[str, Copies] = {sort: {} for sort in sorts}
        for sort in sorts:
            if sort in tables:
                members = [element for element in range(size) if tables[sort][element,] == "t"]
            else:  # the only sort has every element, and one that is not in use needs a single one
                members = list(range(size if len(sorts) == 1 else 1))
            for element in members:
                self._copy(sort, element)

    def _copy(self, sort: str, element: int) -> int:
        self.budget.step()
        self.copies[sort].setdefault(element, []).append(self.size)
        self.originals.append(element)
        self.size += 1
        return self.size - 1

    def members(self, sort: str) -> tuple[int, ...]:
        return tuple(sorted(copy for copies in self.copies[sort].values() for copy in copies))

    def place_names(self, problem: Problem, theory: Theory, structure: Structure) -> dict[Symbol, int]:
        """The values of the user's constants that are elements. Names told apart get a copy each."""
        told_apart = {*problem.distinct, *theory.told_apart}
        places: dict[Symbol, int] = {}
        occupied: set[tuple[str, int]] = set()
        for name in theory.elements:
            symbol, element = Symbol(name, 0), structure.named[name]
            profile = problem.signature.functions.get(symbol)
            # Nothing records the sort of a Skolem constant, so it has a place in each sort of its element.
            for sort in profile or [sort for sort, copies in self.copies.items() if element in copies]:
                is_taken = name in told_apart and (sort, element) in occupied
                places[symbol] = self._copy(sort, element) if is_taken else self.copies[sort][element][0]
                if name in told_apart:
                    occupied.add((sort, element))
        return places

    def predicate(self, table: Table, sorts: Sequence[str]) -> Table:
        if not sorts or (len(self.copies) == 1 and self.size == len(self.copies[sorts[0]])):
            return table
        columns = [self.copies[sort] for sort in sorts]
        entries: dict[tuple[int, ...], Value] = {}
        for arguments, value in table.entries.items():
            self.budget.step()
            choices = [copies.get(element, ()) for copies, element in zip(columns, arguments, strict=True)]
            for copied in product(*choices):
                self.budget.step()
                entries[copied] = value
        return Table(table.default, entries)

    def function(self, graph: Table | None, profile: Sequence[str]) -> dict[tuple[int, ...], int]:
        """A function inside `graph`. With no graph the theory does not speak of it, and it is constant."""
        results = self.copies[profile[-1]]
        chosen: dict[tuple[int, ...], int] = {}
        for arguments, value in graph.entries.items() if graph else ():
            self.budget.step()
            if value == "t" and arguments[-1] in results:
                chosen.setdefault(arguments[:-1], results[arguments[-1]][0])
        anything = next(iter(results.values()))[0]
        table = {}
        for arguments in product(*[self.members(sort) for sort in profile[:-1]]):
            self.budget.step()
            table[arguments] = chosen.get(tuple([self.originals[copy] for copy in arguments]), anything)
        return table


def with_names(problem: Problem, model: Model) -> Model:
    return replace(model, elements=element_names(problem, len(model.elements), model.functions))


def element_names(
    problem: Problem, size: int, functions: Mapping[Symbol, Mapping[tuple[int, ...], int]]
) -> tuple[str, ...]:
    """A distinct name or else a constant that denotes the element, and e1, e2, ... for the others.

    To Mace4, all elements are numerals.
    """
    constants = [symbol.name for symbol in functions if symbol.arity == 0]
    named: dict[int, str] = {}
    for name in (*problem.distinct, *constants):
        named.setdefault(functions[Symbol(name, 0)][()], name)
    if problem.sizes is not None:
        numerals = {functions[Symbol(name, 0)][()]: name for name in problem.distinct}
        spare = (str(number) for number in range(size) if str(number) not in problem.distinct)
        return tuple([numerals.get(element) or next(spare) for element in range(size)])
    names = Names([symbol.name for symbol in (*functions, *problem.signature.predicates)])
    return tuple([named[element] if element in named else names.numbered("e") for element in range(size)])
