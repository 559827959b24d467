"""From the user's formulas to miniscoped negation normal form.

An outermost `A <-> B` becomes `(~A | B) & (A | ~B)`. One inside it is replaced by a name, which keeps the
size linear.
"""

from collections.abc import Callable

from geo.logic import formulas
from geo.logic.formulas import And, Atom, Equal, Exists, Forall, Formula, Iff, Implies, Not, Or
from geo.logic.geometric import DOMAIN, EQUALITY, WITNESS, Argument, GeometricFormula
from geo.logic.problem import Signature, Symbol
from geo.translate.miniscope import quantified
from geo.translate.names import Names
from geo.translate.nodes import FALSE, TRUE, Node, Signed, junction, negation
from geo.translate.terms import Term, Terms


class Normalizer:
    """`name_equivalence` gives the literal that stands for an inner `left <-> right`."""

    def __init__(
        self,
        signature: Signature,
        terms: Terms,
        name_equivalence: Callable[[Node, Node], Node],
        tick: Callable[[], None],
    ) -> None:
        self.predicates: dict[tuple[str, int], Symbol] = {symbol: symbol for symbol in signature.predicates}
        self.terms = terms
        self.name_equivalence = name_equivalence
        self.tick = tick
        self.scope: dict[str, Term] = {}
        self.variable_names = Names()
        self.under_equivalence = False

    def statement(self, formula: Formula) -> Node:
        """The normal form of a closed formula. Its leading universal variables are left free."""
        self.scope = {}
        self.variable_names = Names()
        while isinstance(formula, Forall):
            self._bind(formula.variables)
            formula = formula.body
        return self._node(formula, True)

    def geometric(self, formula: GeometricFormula) -> list[Signed] | None:
        """The literals of a geometric formula, or None if it has `#_t`, which is always true."""
        if any(literal[:2] == (DOMAIN, "t") for literal in formula.left + formula.right):
            return None
        variables = [self.terms.variable(name, name, formulas.INDIVIDUAL) for name in formula.variables]
        witness = self.terms.variable("", "", formulas.INDIVIDUAL)

        def term(argument: Argument) -> Term:
            if isinstance(argument, str):
                return self.terms.application(argument)
            return witness if argument == WITNESS else variables[argument]

        literals = []
        for literal in formula.literals:
            self.tick()
            arguments = tuple([term(argument) for argument in literal.arguments])
            if literal.predicate == EQUALITY:
                literals.append(Signed(literal.value == "t", None, "t", arguments))
            else:
                atom = Signed(True, Symbol(literal.predicate, len(arguments)), literal.value, arguments)
                literals.append(atom.witnessed(witness) if literal.is_existential else atom)
        return literals

    def _node(self, formula: Formula, positive: bool) -> Node:
        self.tick()
        while isinstance(formula, Not):
            formula, positive = formula.body, not positive
        if isinstance(formula, Atom):
            arguments = tuple([self._term(argument) for argument in formula.arguments])
            return Signed(
                positive, self.predicates[formula.predicate, len(arguments)], formula.value, arguments
            )
        if isinstance(formula, Equal):
            left, right = self._term(formula.left), self._term(formula.right)
            if left is right:
                return TRUE if positive else FALSE
            return Signed(positive, None, "t", (left, right))
        if isinstance(formula, And | Or):
            parts = [self._node(part, positive) for part in formula.parts]
            return junction(isinstance(formula, And) == positive, parts)
        if isinstance(formula, Implies):
            parts = [self._node(formula.premise, not positive), self._node(formula.conclusion, positive)]
            return junction(not positive, parts)
        if isinstance(formula, Iff):
            return self._equivalence(formula, positive)
        return self._quantified(formula, positive)

    def _equivalence(self, formula: Iff, positive: bool) -> Node:
        is_inner, self.under_equivalence = self.under_equivalence, True
        left, right = self._node(formula.left, True), self._node(formula.right, positive)
        self.under_equivalence = is_inner
        for one, other in ((left, right), (right, left)):
            if one is TRUE or one is FALSE:
                return other if one is TRUE else negation(other)
        if is_inner:
            return self.name_equivalence(left, right)
        forward, backward = junction(False, [negation(left), right]), junction(False, [negation(right), left])
        return junction(True, [forward, backward])

    def _quantified(self, formula: Forall | Exists, positive: bool) -> Node:
        variables, body = list(formula.variables), formula.body
        while isinstance(body, Forall | Exists) and type(body) is type(formula):
            variables += body.variables
            body = body.body
        hidden = {
            variable.name: self.scope[variable.name] for variable in variables if variable.name in self.scope
        }
        self._bind(tuple(variables))
        bound = frozenset([self.scope[variable.name] for variable in variables])
        node = self._node(body, positive)
        self.scope.update(hidden)
        return quantified(isinstance(formula, Forall) == positive, bound, node)

    def _bind(self, variables: tuple[formulas.Variable, ...]) -> None:
        for variable in variables:
            unique_name = self.variable_names.fresh(variable.name)
            self.scope[variable.name] = self.terms.variable(variable.name, unique_name, variable.sort)

    def _term(self, term: formulas.Term) -> Term:
        if isinstance(term, formulas.Variable):
            return self.scope[term.name]
        if not term.arguments:
            return self.terms.application(term.function)
        self.tick()
        return self.terms.application(term.function, tuple([self._term(part) for part in term.arguments]))
