"""What .geo and the TPTP build alike: connectives, quantifiers and the scopes of their variables.

The parser works from left to right and from the inside out. In `forall X: p(X)` it calls `bind` for the
first X, `variable` for the second, and `forall` last, which ends the scope.
"""

from collections import deque
from collections.abc import Iterable
from typing import ClassVar, TypeAlias

from geo.logic.errors import InputError
from geo.logic.formulas import (
    INDIVIDUAL,
    And,
    Application,
    Atom,
    Distinct,
    Equal,
    Exists,
    Forall,
    Formula,
    Iff,
    Implies,
    Not,
    Or,
    Term,
    Variable,
)
from geo.logic.problem import Statement
from geo.logic.written import Written
from geo.syntax.diagnosis import diagnose, quote
from geo.syntax.draft import Draft
from geo.syntax.limits import MAX_NESTING, TOO_DEEP, TOO_OPEN
from geo.syntax.parsing.parser import TooDeepError, UnexpectedTokenError, parser_for
from geo.syntax.parsing.scanner import Token
from geo.syntax.text import Source, Status


class Chain:
    """A conjunction or disjunction that may still grow at either end, however it is bracketed."""

    __slots__ = ("connective", "parts")

    def __init__(self, connective: type[And] | type[Or], part: Formula) -> None:
        self.connective = connective
        self.parts = deque((part,))


Phrase: TypeAlias = Formula | Chain | Distinct


def closed(phrase: Phrase) -> Formula:
    if isinstance(phrase, Distinct):
        return phrase.pairs()
    return phrase.connective(tuple(phrase.parts)) if isinstance(phrase, Chain) else phrase


class Builder:
    """Adds the content of one file to a draft. Most methods are named by the grammar's rules."""

    language: ClassVar[str]

    def __init__(self, source: Source, draft: Draft) -> None:
        self.source = source
        self.draft = draft
        self.scope: dict[str, Variable] = {}
        self.bound: set[str] = set()  # anywhere in the statement so far
        self.shadowed: list[Variable | None] = []  # what each open binding hides

    def read(self, text: str, deputy: object = None, words: tuple[str, ...] = ()) -> None:
        """Reads the source's text, or a copy of it with some parts blanked out.

        The parser calls a `deputy` in place of this builder, and takes the `words` for no keywords.
        """
        parser = parser_for(self.language)
        try:
            parser.parse(text, deputy or self, self.draft.budget, words)
        except TooDeepError as too_deep:
            raise self.error(too_deep.token, TOO_OPEN) from None
        except UnexpectedTokenError as error:
            raise self.explain(error) or diagnose(error, parser, self.source) from None

    def explain(self, error: UnexpectedTokenError) -> InputError | None:
        """The cause, if this is one of the language's usual mistakes."""
        raise NotImplementedError

    def error(self, token: Token, cause: str, status: Status = "InputError") -> InputError:
        return self.source.error(token.start, cause, status)

    def add_statement(
        self, name: str, role: str, formula: Formula, start: Token, end: Token, written: Written | None = None
    ) -> None:
        # A level takes at least one character, so a short formula need not be measured.
        if end.end - start.lead >= MAX_NESTING and self._is_too_deep(formula):
            raise self.error(start, TOO_DEEP)
        self.bound.clear()
        self.draft.statements.append(Statement(name, role, formula, self.source.file, written))

    def _is_too_deep(self, formula: Formula) -> bool:
        level: list[Formula | Term] = [formula]
        for _ in range(MAX_NESTING + 1):
            below: list[Formula | Term] = []
            for start in range(0, len(level), 4096):
                self.draft.budget.poll()
                for node in level[start : start + 4096]:
                    below += _children(node)
            if not below:
                return False
            level = below
        return True

    def open_scope(self, variable: Variable) -> Variable:
        self.shadowed.append(self.scope.get(variable.name))
        self.scope[variable.name] = variable
        self.bound.add(variable.name)
        if variable.sort == INDIVIDUAL:
            self.draft.quantifies_individuals = True
        return variable

    def _unbind(self, variables: list[Variable]) -> tuple[Variable, ...]:
        """Ends a scope. Of two variables of one name in one list, the later hides the earlier altogether."""
        visible: dict[str, Variable] = {}
        for variable in reversed(variables):
            visible.setdefault(variable.name, variable)
            if (hidden := self.shadowed.pop()) is None:
                del self.scope[variable.name]
            else:
                self.scope[variable.name] = hidden
        return tuple(reversed(visible.values()))

    def unbound(self, token: Token, names: Iterable[str], advice: str) -> InputError:
        from difflib import get_close_matches

        similar = get_close_matches(token.spelling[:50], sorted(name[:50] for name in names)[:100], 1)
        hint = f"did you mean {quote(similar[0])}?" if similar else advice
        if similar == [token.spelling]:
            hint = "its quantifier ends earlier, so put brackets around all that it is to cover"
        return self.error(token, f"the variable {quote(token.spelling)} is not bound by a quantifier: {hint}")

    def forall(self, variables: list[Variable], body: Phrase) -> Formula:
        return Forall(self._unbind(variables), closed(body))

    def exists(self, variables: list[Variable], body: Phrase) -> Formula:
        return Exists(self._unbind(variables), closed(body))

    def equal(self, left: Term, sign: Token, right: Term) -> Formula:
        return Equal(left, right)

    def unequal(self, left: Term, sign: Token, right: Term) -> Formula:
        return Not(self.equal(left, sign, right))

    def negate(self, body: Phrase) -> Formula:
        return Not(closed(body))

    def implies(self, premise: Phrase, conclusion: Phrase) -> Formula:
        return Implies(closed(premise), closed(conclusion))

    def iff(self, left: Phrase, right: Phrase) -> Formula:
        return Iff(closed(left), closed(right))

    def xor(self, left: Phrase, right: Phrase) -> Formula:
        return Not(self.iff(left, right))

    def conjoin(self, left: Phrase, right: Phrase) -> Chain:
        return _join(And, left, right)

    def disjoin(self, left: Phrase, right: Phrase) -> Chain:
        return _join(Or, left, right)


def _join(connective: type[And] | type[Or], left: Phrase, right: Phrase) -> Chain:
    """The shorter chain goes into the longer, so that no way of bracketing takes quadratic time."""
    if not (isinstance(left, Chain) and left.connective is connective):
        left = Chain(connective, closed(left))
    if not (isinstance(right, Chain) and right.connective is connective):
        left.parts.append(closed(right))
    elif len(left.parts) >= len(right.parts):
        left.parts.extend(right.parts)
    else:
        right.parts.extendleft(reversed(left.parts))
        return right
    return left


def _children(node: Formula | Term) -> tuple[Formula | Term, ...]:
    if isinstance(node, (Application, Atom)):
        return node.arguments
    if isinstance(node, Variable):
        return ()
    if isinstance(node, (And, Or)):
        return node.parts
    if isinstance(node, (Equal, Iff)):
        return node.left, node.right
    if isinstance(node, Implies):
        return node.premise, node.conclusion
    return (node.body,)
