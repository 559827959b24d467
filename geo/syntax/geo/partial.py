"""Reads a .geo file that starts with `logic partial.` or `logic kleene.`

The usual builder settles names, scopes and sorts, as if the file were classical. This one stands between it
and the parser, and keeps beside each of its results where that starts and which three-valued formula it is.
"""

from collections.abc import Callable
from dataclasses import replace
from difflib import get_close_matches
from typing import Any, Final, NamedTuple

from geo.logic import formulas as fo
from geo.logic import partial
from geo.logic.meaning import literal_meaning
from geo.logic.partial import Atomic, Binary, Constant, Declaration, Defined, Guard, Negation, Quantified, Use
from geo.logic.problem import Problem, Statement, Symbol
from geo.logic.substitution import parts_of
from geo.syntax.builder import closed
from geo.syntax.diagnosis import quote
from geo.syntax.geo.builder import GeoBuilder, Heading
from geo.syntax.geo.formulas import Operation
from geo.syntax.limits import MAX_NESTING, TOO_DEEP
from geo.syntax.parsing.scanner import Token

SIGNS: Final[dict[str, partial.Sign]] = {
    "conjoin": "&",
    "disjoin": "|",
    "implies": "->",
    "iff": "<->",
    "xor": "<->",
    "lazily_conjoin": "&&",
    "lazily_disjoin": "||",
    "lazily_implies": "==>",
}
TERMS: Final = ("term", "negative", "primed", "operation", "further_operation")
ATOMS: Final = ("atom", "equal", "unequal", "related")
QUANTIFIERS: Final = ("quantified", "dotted", "tightly_quantified")
CLASSICAL_STATEMENTS: Final = ("fact", "infix_fact", "geometric", "unnamed_geometric", "enumeration")


class Read(NamedTuple):
    """The usual builder's `value` for a phrase that starts at `start`.

    A formula is `depth` connectives deep.
    """

    value: Any
    start: int
    formula: Any = None
    depth: int = 0


class Entry(NamedTuple):
    """A statement but for its name, which the draft settles last."""

    position: int
    role: partial.Role
    formula: partial.Formula
    declaration: Declaration | None = None


class ContextBuilder:
    """`entries` has one for each of the draft's statements."""

    def __init__(self, builder: GeoBuilder, logic: partial.Logic) -> None:
        self.builder = builder
        self.draft = builder.draft
        self.source = builder.source
        self.name = logic
        self.entries: list[Entry] = []
        self.guards: dict[Symbol, list[Guard]] = {}
        self.uses: list[Use] = []  # of the atom that is being read
        self.closings: dict[int, int] = {}  # by the position of a name in `closed`, the entries before it
        self.last_start = 0
        self.has_started = False
        builder.keeps_geometric_form = False

    def __getattr__(self, action: str) -> Callable[..., Any]:
        """Each action of the grammar that has no method here."""
        build = getattr(self.builder, action)

        def act(*parts: Any) -> Any:
            value = build(*map(_value, parts))
            start = self.last_start = next((part.start for part in parts if part), self.last_start)
            if action in CLASSICAL_STATEMENTS:
                return self._adopt(start)
            if action in TERMS or action in ATOMS:
                return self._term_or_atom(action, parts, value, start)
            depth = 1 + max([part.depth for part in parts if isinstance(part, Read)], default=0)
            if (formula := _compound(action, parts, value, self.builder.rivals)) is None:
                return value if isinstance(value, Token) else Read(value, start)
            if depth > MAX_NESTING:
                raise self.source.error(start, TOO_DEEP)
            return Read(value, start, formula, depth)

        return act

    def first(self, item: Read | Token) -> Read:
        return self.more(Read([], item.start), item)

    def more(self, items: Read, item: Read | Token) -> Read:
        items.value.append(_value(item))
        self.last_start = items.start
        return items

    def logic(self, token: Token) -> None:
        if self.has_started or token.spelling != self.name:
            self.builder.logic(token)
        self.has_started = True

    def defined(self, body: Read) -> Read:
        return body._replace(
            value=fo.Not(closed(body.value)), formula=Defined(body.formula), depth=body.depth + 1
        )

    def condition(self, _when: Token, formula: Read) -> Read:
        return formula

    def _term_or_atom(self, action: str, parts: tuple[Any, ...], value: Any, start: int) -> Read:
        if len(parts) > 1:
            start = _with_brackets(self.source.text, start, parts[1].start)
        if action in TERMS:
            self.uses += self._uses(value.term if isinstance(value, Operation) else value, start)
            return Read(value, start)
        is_negated = isinstance(value, fo.Not)
        has_no_label = action == "related"
        if action == "atom":
            call = parts[0].value
            has_no_label = self.builder.symbols.predicate(call.token, len(call.arguments))[1] is None
        atomic = Atomic(value.body if is_negated else value, has_no_label, tuple(self.uses), start)
        self.uses.clear()
        return Read(value, start, Negation(atomic) if is_negated else atomic)

    def _uses(self, term: object, position: int) -> list[Use]:
        if not isinstance(term, fo.Application):
            return []
        guards = self.guards.get(Symbol(term.function, len(term.arguments)), ())
        return [Use(term, guard, position) for guard in guards]

    # Statements

    def statement(self, role: Token, name: Token | None, body: Read, end: Token) -> None:
        free = tuple([binder.variable for binder in self.builder.free.values()])
        self.builder.statement(role, name, body.value, end)
        self.last_start = end.start
        formula = Quantified(True, free, body.formula) if free else body.formula
        self.entries.append(Entry(role.start, "axiom" if role.spelling == "axiom" else "conjecture", formula))

    def closed(self, names: Read) -> None:
        self.builder.closed(names.value)
        self.closings |= {token.start: len(self.entries) for token in names.value}

    def predicate(self, heading: Read, condition: Read | None = None) -> None:
        declaration = self._declared(heading.value, True, condition)
        atom = Atomic(fo.Atom(declaration.name, declaration.parameters), True, (), heading.start)
        self._declare(heading.start, "predicate", declaration, Defined(atom))

    def function(self, heading: Read, result: Token | None, condition: Read | None = None) -> None:
        builder, token = self.builder, heading.value.token
        declaration = self._declared(heading.value, False, condition)
        term = fo.Application(declaration.name, declaration.parameters)
        claim: partial.Formula = Constant(True)
        if result and builder.symbols.name(result) in self.draft.sorts:
            builder.function(heading.value, result)
        elif result:
            if similar := get_close_matches(result.spelling, self.draft.sorts, 1):
                cause = f"this is read as a predicate: did you mean the sort {quote(similar[0])}?"
                self.draft.slips.doubt(self.source, result.start, cause)
            predicate, label = builder.symbols.predicate(result, 1)
            builder.link_arguments(result, predicate, True, (term,))
            uses = tuple(self._uses(term, heading.start))
            claim = Atomic(fo.Atom(predicate, (term,), label or "t"), label is None, uses, result.start)
        if declaration.guard:
            guards = self.guards.setdefault(Symbol(term.function, len(term.arguments)), [])
            self._doubt_guard(token, declaration.name, heading.start, bool(guards))
            guards.append(declaration.guard)
        if declaration.guard or isinstance(claim, Atomic):
            self._declare(heading.start, "function", declaration, claim)

    def _doubt_guard(self, token: Token, name: str, position: int, is_second: bool) -> None:
        first, subject = self.draft.slips.first_uses.get(name), quote(token.spelling)
        if is_second:
            cause = f"{subject} has a guard already: from here on it is defined only where both hold"
        elif first and first.position < position:
            line = self.source.line_number(first.position)
            cause = f"{subject} stands in line {line} already, where this guard does not count"
        else:
            return
        self.draft.slips.doubt(self.source, token.start, cause)

    def _declared(self, heading: Heading, is_predicate: bool, condition: Read | None) -> Declaration:
        builder = self.builder
        for token in heading.parameters:
            if token.spelling[0].islower() and builder.symbols.name(token) not in self.draft.sorts:
                cause = f"{quote(token.spelling)} is no declared sort: a variable starts with a capital"
                raise builder.error(token, cause)
        name, free = builder.declare(heading, is_predicate), builder.free
        words = [builder.symbols.word(token) for token in heading.parameters]
        parameters: list[fo.Variable] = []
        for place, (word, token) in enumerate(zip(words, heading.parameters, strict=True)):
            if word in self.draft.sorts or (words.count(word) > 1 and word not in free):
                unused = "X" * (1 + max(map(len, words))) if f"X{place + 1}" in words else "X"
                parameters.append(fo.Variable(f"{unused}{place + 1}", builder.new_variable(token).sort))
            elif words.count(word) > 1:
                raise builder.error(
                    token, f"{quote(word)} stands for two arguments: give each its own variable"
                )
            else:
                parameters.append(free.pop(word).variable if word in free else builder.new_variable(token))
        for binder in free.values():
            cause = f"{quote(binder.token.spelling)} is no argument of {quote(heading.token.spelling)}"
            raise builder.error(binder.token, f"{cause}, and no quantifier binds it")
        if condition:
            self._check_guard(heading, name, words, condition)
        builder.link_arguments(heading.token, name, is_predicate, tuple(parameters))
        builder.closure(fo.TRUE)
        builder.bound.clear()
        return Declaration(name, tuple(parameters), condition and Guard(tuple(parameters), condition.formula))

    def _check_guard(self, heading: Heading, name: str, parameters: list[str], condition: Read) -> None:
        for part in parts_of(closed(condition.value)):
            word = part.function if isinstance(part, fo.Application) else getattr(part, "predicate", None)
            if word in parameters:
                advice = "a guard needs a variable there, which gets the sort of its places"
                raise self.builder.error(heading.token, f"{quote(word)} is a sort, and no argument: {advice}")
            if word == name:
                cause = (
                    f"the guard of {quote(heading.token.spelling)} is circular: it uses that symbol itself"
                )
                self.draft.slips.doubt(self.source, heading.token.start, cause)

    def _declare(
        self, position: int, role: partial.Role, declaration: Declaration, claim: partial.Formula
    ) -> None:
        name, parameters, guard = declaration
        body = Binary("==>", guard.condition, claim) if guard else claim
        self._add(f"declaration of {name}")
        formula = Quantified(True, parameters, body) if parameters else body
        self.entries.append(Entry(position, role, formula, declaration))

    def _add(self, name: str) -> None:
        self.draft.statements.append(Statement(name, "axiom", fo.TRUE))

    # What is classical in every logic: facts, geometric formulas, and the axioms of `sort` and `closed`

    def _adopt(self, position: int) -> None:
        for statement in self.draft.statements[len(self.entries) :]:
            self.entries.append(Entry(position, "axiom", self._labelled(statement.formula, position)))
        for literal, _ in self.draft.facts:
            self.draft.statements.append(Statement("", "fact", fo.TRUE))
            self.entries.append(
                Entry(position, "fact", self._labelled(literal_meaning(literal, ()), position))
            )
        self.draft.facts.clear()

    def _labelled(self, formula: fo.Formula, position: int) -> partial.Formula:
        """With each atom as a labelled one."""
        match formula:
            case fo.Atom() | fo.Equal():
                uses = [use for part in parts_of(formula) for use in self._uses(part, position)]
                return Atomic(formula, False, tuple(uses), position)
            case fo.Forall(variables, body) | fo.Exists(variables, body):
                return Quantified(isinstance(formula, fo.Forall), variables, self._labelled(body, position))
            case fo.And(parts) | fo.Or(parts) if parts:
                sign: partial.Sign = "&" if isinstance(formula, fo.And) else "|"
                return _balanced(sign, [self._labelled(part, position) for part in parts])
        assert formula in (fo.TRUE, fo.FALSE)
        return Constant(formula == fo.TRUE)

    def finished_problem(self, problem: Problem) -> Problem:
        """`problem` is what the draft came to. The axiom of a `closed` counts from where that stands."""
        ranks = [number + 0.5 for number in range(len(self.entries))]
        ranks += [self.closings[token.start] for token in self.builder.closers]
        self.guards.clear()  # it speaks of all elements, whichever names have guards
        for token, statement in zip(
            self.builder.closers, problem.statements[len(self.entries) :], strict=True
        ):
            self.entries.append(Entry(token.start, "axiom", self._labelled(statement.formula, token.start)))
        named = sorted(zip(ranks, self.entries, problem.statements, strict=True), key=lambda each: each[0])
        statements, line, counted = [], 1, 0
        for _, (position, role, formula, declaration), statement in named:
            line, counted = line + self.source.text.count("\n", counted, position), max(counted, position)
            statements.append(partial.Statement(statement.name, role, formula, line, declaration))
        context = partial.Context(self.name, tuple(statements))
        return replace(problem, statements=(), context=context, text=self.source.text)


def _value(part: object) -> Any:
    return part.value if isinstance(part, Read) else part


def _compound(
    action: str, parts: tuple[Any, ...], value: Any, rivals: tuple[fo.Variable, ...]
) -> partial.Formula | None:
    """None if the action makes no formula. `value` is the usual builder's."""
    if action in SIGNS:
        formula = Binary(SIGNS[action], parts[0].formula, parts[1].formula)
        return Negation(formula) if action == "xor" else formula
    if action in ("true", "false"):
        return Constant(action == "true")
    if action == "negate":
        return Negation(parts[0].formula)
    if action not in QUANTIFIERS:
        return None
    body = parts[-1].formula
    if parts[0].spelling != "!":
        return Quantified(isinstance(value, fo.Forall), value.variables, body)
    pairs = zip(value.variables, rivals, strict=True)  # exists X1: forall X: A <-> X = X1
    same = _balanced("&", [Atomic(fo.Equal(*pair), False, (), parts[0].start) for pair in pairs])
    return Quantified(False, rivals, Quantified(True, value.variables, Binary("<->", body, same)))


def _balanced(sign: partial.Sign, parts: list[partial.Formula]) -> partial.Formula:
    half = len(parts) // 2
    return Binary(sign, _balanced(sign, parts[:half]), _balanced(sign, parts[half:])) if half else parts[0]


def _with_brackets(text: str, start: int, sign: int) -> int:
    """Where a phrase starts, whose first word is at `start`: in `(a / b) / c`, at the bracket."""
    for _ in range(text.count(")", start, sign) - text.count("(", start, sign)):
        start = max(text.rfind("(", 0, start), 0)
    return start
