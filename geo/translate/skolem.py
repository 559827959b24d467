"""Skolem constants and functions, each batch with the choice axiom that says what it picks.

    exists X: p(X) & exists Y: r(X,Y)      becomes      p(sk1) & r(sk1,sk2)

and the axiom is that the first implies the second. Y is closed once X is a constant, and goes in the same
pass: a pass for each level would take quadratic time, and give axioms of quadratic size.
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
        functions: list[Symbol] = []
        witnesses: dict[Term, Term] = {}

        def opened(block: Quantified) -> Node:
            for variable in block.variables:
                sorts = (*[argument.sort for argument in arguments], variable.sort)
                functions.append(self.terms.declare(self.names.numbered("sk"), sorts))
                witnesses[variable] = self.terms.application(functions[-1].name, arguments)
            body = visit(block.body)
            for variable in block.variables:
                del witnesses[variable]
            return body

        def visit(part: Node) -> Node:
            self.tick()
            if witnesses.keys().isdisjoint(part.free):
                return part
            if isinstance(part, Junction):
                return Junction(part.conjunctive, [visit(each) for each in part.parts])
            if not isinstance(part, Quantified):
                return substituted(part, witnesses, self.terms)
            if not part.universal and not arguments and witnesses.keys() >= part.free:
                return opened(part)
            return Quantified(part.universal, part.variables, visit(part.body))

        body = opened(node)
        choice = Implies(exported(node), exported(body))
        axiom = Forall(plain_variables(arguments), choice) if arguments else choice
        self.skolemizations.append(Skolemization(tuple(functions), axiom))
        return body
