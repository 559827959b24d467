"""From negation normal form to clauses whose literals may be existential.

p(X) -> exists Y: q(X,Y)                stays as it is
p(X) -> exists Y: q(X,Y) & r(Y)         p(X) -> exists Y d(X,Y),  where d names the body
exists Y: r(Y)                          r(sk1)
"""

from collections.abc import Callable
from typing import Final

from geo.logic.formulas import Formula
from geo.logic.problem import Problem
from geo.logic.theory import Origin, Role
from geo.translate.definitions import Clauses, Definitions, Part
from geo.translate.disjunctions import disjunction, split
from geo.translate.miniscope import quantified
from geo.translate.names import Names
from geo.translate.nodes import (
    Clause,
    Equivalence,
    Junction,
    Node,
    Quantified,
    Signed,
    junction,
    negation,
    operands,
    substituted,
)
from geo.translate.normal import Normalizer
from geo.translate.oversize import is_small, shallow, shortened
from geo.translate.skolem import Skolemizer
from geo.translate.terms import Term, Terms

# A block of existential variables becomes a chain of names up to these lengths, and Skolem functions beyond.
MAX_CHAIN: Final = 2
MAX_CHAIN_OVER_LITERALS: Final = 6


class Clausifier:
    """Turns the statements of one problem into clauses, and keeps what their new symbols mean."""

    def __init__(self, problem: Problem, terms: Terms, names: Names, tick: Callable[[], None]) -> None:
        self.terms = terms
        self.tick = tick
        self.normalizer = Normalizer(problem.signature, terms, self._name_equivalence, tick)
        self.definitions = Definitions(names)
        self.skolemizer = Skolemizer(terms, names, tick)

    def statement(self, name: str, origin: Origin, formula: Formula) -> list[Clause]:
        """The clauses of a closed formula, followed by those of the names that it is the first to use."""
        definitions = self.definitions
        clauses = []
        waiting = self._clauses(self.normalizer.statement(formula))
        while waiting or definitions.pending:
            for literals in waiting:
                self.tick()
                small = shortened(shallow(split(literals, definitions), self.terms, definitions), definitions)
                clauses.append(Clause(name, origin, small))
            waiting, definitions.pending = definitions.pending, []
        while definitions.converses:
            converse = definitions.converses.pop()
            if is_small(converse):
                clauses.append(Clause(name, Origin(Role.CONVERSE, origin.sources), converse))
        return clauses

    def _clauses(self, node: Node) -> Clauses:
        self.tick()
        if isinstance(node, Signed):
            return [[node]]
        if isinstance(node, Quantified):
            return self._clauses(node.body) if node.universal else self._existential(node)
        assert isinstance(node, Junction)
        parts = operands(node, node.conjunctive)
        if node.conjunctive:
            clauses = []
            for part in parts:
                clauses += self._clauses(part)
            return clauses
        literals = [part for part in parts if isinstance(part, Signed)]
        if len(literals) == len(parts):
            return [literals]
        return disjunction([self._part(part) for part in parts], self.definitions)

    def _part(self, node: Node) -> Part:
        return Part(node, self._clauses(node))

    def _name_equivalence(self, left: Node, right: Node) -> Node:
        is_left, not_left = self._part(left), self._part(negation(left))
        is_right, not_right = self._part(right), self._part(negation(right))

        def either(one: Part, other: Part) -> Clauses:
            return disjunction([one, other], self.definitions)

        if_true = either(not_left, is_right) + either(not_right, is_left)
        if_false = either(is_left, is_right) + either(not_left, not_right)
        return self.definitions.name_equivalence(Equivalence(left, right), if_true, if_false)

    def _existential(self, node: Quantified) -> Clauses:
        conjuncts = operands(node.body, True)
        over_literals = all(isinstance(part, Signed) for part in conjuncts)
        if not node.free or len(node.variables) > (MAX_CHAIN_OVER_LITERALS if over_literals else MAX_CHAIN):
            return self._clauses(self.skolemizer.skolemized(node))
        if (solved := self._solved(node, conjuncts)) is not None:
            return self._clauses(solved)
        witness = node.variables[0]
        body = quantified(False, frozenset(node.variables[1:]), node.body)
        if not (isinstance(body, Signed) and _takes_witness(body, witness)):
            body = self.definitions.name_conclusion(self._part(body), last=witness)
        return [[body.witnessed(witness)]]

    def _solved(self, node: Quantified, conjuncts: list[Node]) -> Node | None:
        """`exists Y: Y = X & p(Y)` is `p(X)`, and likewise with a constant for X."""
        for part in conjuncts:
            if isinstance(part, Signed) and part.predicate is None and part.positive:
                for variable, term in (part.arguments, part.arguments[::-1]):
                    if variable in node.variables and variable is not term and not term.arguments:
                        rest = junction(True, [other for other in conjuncts if other is not part])
                        body = substituted(rest, {variable: term}, self.terms)
                        return quantified(False, frozenset(node.variables), body)
        return None


def _takes_witness(atom: Signed, witness: Term) -> bool:
    """Is `exists witness: atom` an existential literal as it stands?"""
    if atom.predicate is None or not atom.positive or atom.value == "f":
        return False
    return all(argument is witness or witness not in argument.free for argument in atom.arguments)
