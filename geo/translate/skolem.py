"""Skolem constants and functions, each batch with the choice axiom that says what it picks.

    exists X: p(X) & exists Y: r(X,Y)      becomes      p(sk1) & r(sk1,sk2)

by the axiom `(exists X Y: p(X) & r(X,Y)) -> p(sk1) & r(sk1,sk2)`. Y is closed once X is a constant, and goes
in the same batch: a pass for each level would take quadratic time, and give axioms of quadratic size.
"""

from collections.abc import Callable

from geo.logic.formulas import Forall, Implies
from geo.logic.problem import Symbol
from geo.logic.theory import Skolemization
from geo.translate.names import Names
from geo.translate.nodes import Junction, Node, Quantified, exported, substituted
from geo.translate.terms import Term, Terms, in_order, plain_variables


class Skolemizer:
    def __init__(self, terms: Terms, names: Names, tick: Callable[[], None]) -> None:
        self.terms = terms
        self.names = names
        self.tick = tick
        self.skolemizations: list[Skolemization] = []

    def skolemized(self, node: Quantified) -> Node:
        """The body of an existential node, with new terms over its free variables for those that it binds."""
        arguments = in_order(node.free)
        if not arguments:
            node = self._gathered(node)
        sorts = [argument.sort for argument in arguments]
        functions: list[Symbol] = []
        witnesses: dict[Term, Term] = {}
        for variable in node.variables:
            functions.append(self.terms.declare(self.names.numbered("sk"), (*sorts, variable.sort)))
            witnesses[variable] = self.terms.application(functions[-1].name, arguments)
        body = substituted(node.body, witnesses, self.terms)
        choice = Implies(exported(node), exported(body))
        axiom = Forall(plain_variables(arguments), choice) if arguments else choice
        self.skolemizations.append(Skolemization(tuple(functions), axiom))
        return body

    def _gathered(self, node: Quantified) -> Quantified:
        """Moves to the front of a closed existential those inside it that depend on it and nothing else.

        Miniscoping binds one variable twice only in `(exists Y: A) | (exists Y: B)`, where one Y will do.
        """
        variables = dict.fromkeys(node.variables)
        body = self._opened(node.body, variables, set(node.variables))
        return Quantified(False, tuple(variables), body)

    def _opened(self, node: Node, variables: dict[Term, None], scope: set[Term]) -> Node:
        """`variables` collects all that have moved, and `scope` has those that were bound above the node."""
        self.tick()
        if scope.isdisjoint(node.free):
            return node
        if isinstance(node, Junction):
            return Junction(node.conjunctive, [self._opened(part, variables, scope) for part in node.parts])
        if not isinstance(node, Quantified):
            return node
        if node.universal or not scope.issuperset(node.free):
            return Quantified(node.universal, node.variables, self._opened(node.body, variables, scope))
        variables.update(dict.fromkeys(node.variables))
        scope.update(node.variables)
        body = self._opened(node.body, variables, scope)
        scope.difference_update(node.variables)
        return body
