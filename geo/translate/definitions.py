"""Generated names for subformulas, with the clauses that tie each name to its subformula.

Only the direction that is needed is stated, and it runs forward:

    a conclusion   B & C    is named d by    d -> B,  d -> C,  and the converse  B & C -> d
    a premise      A | B    is named d by    A -> d,  B -> d

Subformulas whose clauses are the same up to renaming share one name.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple, TypeAlias

from geo.logic.problem import Symbol
from geo.logic.theory import Definition
from geo.translate.names import Names
from geo.translate.nodes import Equivalence, Node, Signed, exported, negation
from geo.translate.terms import Term, in_order, plain_variables

Clauses: TypeAlias = list[list[Signed]]


class Part(NamedTuple):
    """A subformula, and clauses that are equivalent to it given the definitions and the choice axioms."""

    node: Node
    clauses: Clauses

    @property
    def concludes(self) -> bool:
        return any(literal.is_conclusion for clause in self.clauses for literal in clause)


class Definitions:
    """The clauses that new names need pile up in `pending` and `converses`, for the caller to take."""

    def __init__(self, names: Names) -> None:
        self.names = names
        self.meanings: dict[Symbol, Definition] = {}
        self.by_shape: dict[Hashable, Symbol] = {}
        self.pending: Clauses = []
        self.converses: Clauses = []

    def name(self, part: Part) -> Signed:
        """A literal that implies the part: a conclusion if the part concludes something, else a premise."""
        if part.concludes:
            return self.name_conclusion(part)
        atom, is_new = self._atom("premise", negation(part.node), part.clauses)
        if is_new:
            self.pending += [[*clause, atom] for clause in part.clauses]
        return atom.opposite()

    def name_conclusion(self, part: Part, last: Term | None = None) -> Signed:
        """An atom that implies the part, with the variable `last` as its last argument."""
        atom, is_new = self._atom("conclusion", part.node, part.clauses, last)
        if is_new:
            premise = atom.opposite()
            self.pending += [[premise, *clause] for clause in part.clauses]
            if all(_is_one_atom(clause, part.node) for clause in part.clauses):
                self.converses.append([*[clause[0].opposite() for clause in part.clauses], atom])
        return atom

    def name_equivalence(self, node: Equivalence, if_true: Clauses, if_false: Clauses) -> Signed:
        """An atom that is equivalent to the node, given the clauses of the node and of its negation."""
        atom, is_new = self._atom("equivalence", node, if_true)
        if is_new:
            premise = atom.opposite()
            self.pending += [[premise, *clause] for clause in if_true]
            self.pending += [[*clause, atom] for clause in if_false]
        return atom

    def _atom(self, use: str, node: Node, clauses: Clauses, last: Term | None = None) -> tuple[Signed, bool]:
        numbers: dict[Term, int] = {}
        shape = _shape(clauses, numbers)
        for variable in in_order(node.free.difference(numbers)):
            numbers[variable] = len(numbers)
        parameters = [variable for variable in numbers if variable in node.free and variable is not last]
        if last is not None:
            parameters.append(last)
        sorts = tuple([variable.sort for variable in numbers])
        key = (use, shape, sorts, tuple([numbers[variable] for variable in parameters]))
        is_new = key not in self.by_shape
        if is_new:
            symbol = self.by_shape[key] = Symbol(self.names.numbered("d"), len(parameters))
            self.meanings[symbol] = Definition(plain_variables(parameters), exported(node))
        return Signed(True, self.by_shape[key], "t", tuple(parameters), node), is_new


def _is_one_atom(clause: Sequence[Signed], node: Node) -> bool:
    """Is the clause a true atom, perhaps under `exists`, with no universal variable of its own?"""
    return len(clause) == 1 and clause[0].positive and clause[0].value == "t" and clause[0].free <= node.free


def _shape(clauses: Clauses, numbers: dict[Term, int]) -> Hashable:
    """The clauses as one flat tuple, with variables numbered in `numbers` as they are met."""
    tokens: list[Hashable] = []

    def write(terms: Sequence[Term]) -> None:
        for term in terms:
            if not term.free:
                tokens.append(term)
            elif term.function is None:
                tokens.append(numbers.setdefault(term, len(numbers)))
            else:
                tokens.append(term.function)
                write(term.arguments)

    for clause in clauses:
        tokens.append(len(clause))
        for literal in clause:
            tokens += (literal.positive, literal.predicate, literal.value)
            write(literal.arguments)
            tokens.append(literal.witness and numbers[literal.witness])
    return tuple(tokens)
