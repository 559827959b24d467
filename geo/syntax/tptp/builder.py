"""Builds a problem from the phrases of grammars/tptp.lark.

A statement's header comes first and says how to read the rest: `cnf(c, axiom, p(X))` may have free
variables, and becomes `Forall((X,), p(X))`, while the same after `fof` is an error.
"""

from collections.abc import Callable
from typing import Final

from geo.logic.errors import InputError
from geo.logic.formulas import (
    FALSE,
    INDIVIDUAL,
    TRUE,
    Application,
    Atom,
    Distinct,
    Equal,
    Forall,
    Formula,
    Not,
    Or,
    Term,
    Variable,
)
from geo.logic.problem import Statement, Symbol
from geo.logic.written import Written, on_one_line
from geo.syntax.builder import Builder, Phrase, closed
from geo.syntax.diagnosis import quote
from geo.syntax.draft import Draft
from geo.syntax.limits import LONG_LIST, MAX_DIGITS, MAX_DISTINCT
from geo.syntax.parsing.parser import UnexpectedTokenError
from geo.syntax.parsing.scanner import Token
from geo.syntax.quoting import unquote
from geo.syntax.text import Source
from geo.syntax.tptp.mistakes import ARITHMETIC, HIGHER_ORDER, unsupported, usual_mistake
from geo.syntax.tptp.roles import refusal
from geo.syntax.tptp.sorts import Sorts

_TYPED: Final = ("tff", "tcf")
_CLAUSAL: Final = ("cnf", "tcf")


class TptpBuilder(Builder):
    """`on_include` gets the token with the file's name, and those of the selection if there is one."""

    language = "tptp"

    def __init__(
        self, source: Source, draft: Draft, on_include: Callable[[Token, list[Token] | None], None]
    ) -> None:
        super().__init__(source, draft)
        self.on_include = on_include
        self.sorts = Sorts(source, draft)
        self.dialect = ""  # of the statement being read, as are the next six
        self.name = ""
        self.role = ""
        self.written_name = ""
        self.written_role = ""
        self.formula_start = 0
        self.free: dict[str, Variable] = {}
        self.constants: dict[str, Application] = {}  # by spelling, as are the next two
        self.function_names: dict[tuple[str, int], str] = {}
        self.predicate_names: dict[tuple[str, int], str] = {}

    def explain(self, error: UnexpectedTokenError) -> InputError | None:
        mistake = usual_mistake(error, self.dialect in _TYPED)
        return self.error(error.token, *mistake) if mistake else None

    # Statements

    def start_statement(self, dialect: Token) -> Token:
        if dialect.spelling == "thf":
            raise self.error(dialect, f"`thf`: {HIGHER_ORDER}", "Inappropriate")
        if dialect.spelling == "tpi":
            raise self.error(dialect, "`tpi`: process instructions are not supported", "Inappropriate")
        if dialect.spelling not in ("fof", "cnf", "tff", "tcf"):
            cause = f"expected `fof`, `cnf`, `tff` or `include` but found {quote(dialect.spelling)}"
            raise self.error(dialect, cause, "SyntaxError")
        self.dialect = dialect.spelling
        return dialect

    def header(self, dialect: Token, name: Token, role: Token, comma: Token) -> Token:
        self.written_name, self.written_role = name.spelling, role.spelling
        if role.end < comma.lead:
            self.written_role = on_one_line(self.source.text[role.start : comma.lead])
        if fault := refusal(self.written_role):
            raise self.error(role, *fault)
        self.name = formula_name(name, self.source)
        self.role = "conjecture" if role.spelling == "question" else role.spelling
        if self.role == "conjecture":
            self.draft.slips.conjectures.append((self.source, role.start))
        elif self.role == "unknown":
            self.draft.slips.unknown_roles.append((self.source, role.start))
        self.formula_start = comma.end
        return dialect

    def statement(self, start: Token, phrase: Phrase, comma: Token | None, close: Token, end: Token) -> None:
        """`comma` is the one before the annotations."""
        if self.role == "type":
            raise self.error(start, "the role `type` is for a declaration, such as `p: $i > $o`")
        text = self.source.text[self.formula_start : (comma or close).start]
        written = Written(self.dialect, self.written_role, text, self.written_name)
        if isinstance(phrase, Distinct) and self._is_long_list(phrase):
            self.draft.statements.append(Statement(self.name, self.role, phrase, self.source.file, written))
        else:
            self.add_statement(
                self.name, self.role, self._closure(start, closed(phrase)), start, end, written
            )
        self.dialect = ""

    def _is_long_list(self, listing: Distinct) -> bool:
        is_axiom = self.role != "conjecture" and self.dialect not in _CLAUSAL
        return is_axiom and LONG_LIST <= len(listing.terms) == len(set(listing.constants()))

    def _closure(self, start: Token, formula: Formula) -> Formula:
        if self.dialect in _CLAUSAL and not _is_clause(formula, quantified=self.dialect == "tcf"):
            cause = f"`{self.dialect}` takes only a disjunction of literals: use `fof` or `tff` for this"
            raise self.error(start, cause, "SyntaxError")
        if self.free:
            formula = Forall(tuple(self.free.values()), formula)
            self.free.clear()
            self.draft.quantifies_individuals = True
        return formula

    def declaration(self, start: Token, typing: tuple[Token, list[Token]], *_: object) -> None:
        if self.dialect not in _TYPED or self.role != "type":
            raise self.error(
                start, "a declaration is written `tff(name, type, symbol: sort).`", "SyntaxError"
            )
        self.sorts.declare(*typing)
        self.dialect = ""

    def include(self, file: Token, selection: list[Token] | None = None, space: Token | None = None) -> None:
        if space:
            raise self.error(space, "name spaces are not supported", "Inappropriate")
        self.on_include(file, selection)

    def typing(self, symbol: Token, sorts: list[Token]) -> tuple[Token, list[Token]]:
        return symbol, sorts

    def pair(self, first: Token, second: Token) -> list[Token]:
        return [first, second]

    # Formulas

    def implied(self, conclusion: Phrase, premise: Phrase) -> Formula:
        return self.implies(premise, conclusion)

    def nor(self, left: Phrase, right: Phrase) -> Formula:
        return self.negate(self.disjoin(left, right))

    def nand(self, left: Phrase, right: Phrase) -> Formula:
        return self.negate(self.conjoin(left, right))

    def bind(self, token: Token, sort: Token | None = None) -> Variable:
        if sort is None:
            return self.open_scope(Variable(token.spelling))
        if self.dialect not in _TYPED:
            raise self.error(sort, f"a variable has no sort in `{self.dialect}`: use `tff`", "SyntaxError")
        return self.open_scope(Variable(token.spelling, self.sorts.sort(sort)))

    def atom(self, token: Token, arguments: list[Term] | None = None) -> Formula:
        terms = tuple(arguments or ())
        name = self.predicate_names.get((token.spelling, len(terms)))
        if name is None:
            name = self.predicate_names[token.spelling, len(terms)] = self.sorts.use(token, len(terms), True)
        if self.draft.sorts:
            self.sorts.check_arguments(token, name, terms, True)
        return Atom(name, terms)

    def equal(self, left: Term, sign: Token, right: Term) -> Formula:
        if self.draft.sorts:
            self.sorts.check_alike(sign, left, right)
        return Equal(left, right)

    def defined_atom(self, token: Token, arguments: list[Term] | None = None) -> Phrase:
        if token.spelling in ("$true", "$false"):
            if arguments:
                raise self.error(token, f"{quote(token.spelling)} takes no arguments", "SyntaxError")
            return TRUE if token.spelling == "$true" else FALSE
        if token.spelling != "$distinct":
            raise self.error(token, *unsupported(token.spelling))
        if not arguments:
            raise self.error(token, "`$distinct` needs arguments", "SyntaxError")
        if len(arguments) > MAX_DISTINCT:
            cause = f"`$distinct` has more than {MAX_DISTINCT:,} arguments, which is the limit"
            raise self.error(token, f'{cause}: write them as "distinct objects"')
        for argument in arguments:
            self.sorts.check_alike(token, arguments[0], argument)
        return Distinct(tuple(arguments))

    # Terms

    def variable(self, token: Token) -> Term:
        variable = self.scope.get(token.spelling) or self.free.get(token.spelling)
        if variable is None:
            if self.dialect not in _CLAUSAL:
                raise self.unbound(
                    token, self.bound, "bind it with `!` or `?`, or write a constant in lower case"
                )
            variable = self.free[token.spelling] = Variable(token.spelling)
        return variable

    def constant(self, token: Token) -> Term:
        constant = self.constants.get(token.spelling)
        if constant is None:
            constant = self.constants[token.spelling] = Application(self.sorts.use(token, 0, False))
        return constant

    def application(self, token: Token, arguments: list[Term]) -> Term:
        name = self.function_names.get((token.spelling, len(arguments)))
        if name is None:
            name = self.function_names[token.spelling, len(arguments)] = self.sorts.use(
                token, len(arguments), False
            )
        if self.draft.sorts:
            self.sorts.check_arguments(token, name, arguments, False)
        return Application(name, tuple(arguments))

    def distinct_object(self, token: Token) -> Term:
        return self.constants.get(token.spelling) or self._distinct(token, self.sorts.name(token))

    def numeral(self, token: Token) -> Term:
        """Two spellings of one number, such as `2` and `+2`, are one name."""
        if self.dialect in _TYPED:
            raise self.error(token, f"the number {quote(token.spelling)}: {ARITHMETIC}", "Inappropriate")
        if token.spelling in self.constants:
            return self.constants[token.spelling]
        return self._distinct(token, self.draft.numerals.setdefault(self._value(token), token.spelling))

    def _value(self, token: Token) -> object:
        if (
            len(token.spelling) > MAX_DIGITS
            or abs(int(token.spelling.lower().partition("e")[2] or 0)) > MAX_DIGITS
        ):
            raise self.error(token, f"this number has more than {MAX_DIGITS:,} digits, which is the limit")
        if token.spelling.isdigit():
            return int(token.spelling)
        from fractions import Fraction

        try:
            return Fraction(token.spelling)
        except ZeroDivisionError:
            raise self.error(token, "this number has the denominator 0", "SyntaxError") from None

    def _distinct(self, token: Token, name: str) -> Term:
        self.draft.distinct[name] = None
        self.draft.functions.setdefault(Symbol(name, 0), (INDIVIDUAL,))
        constant = self.constants[token.spelling] = Application(name)
        return constant

    def defined_term(self, token: Token, _arguments: object = None) -> Term:
        raise self.error(token, *unsupported(token.spelling))


def formula_name(token: Token, source: Source) -> str:
    """Or the name of a file."""
    return unquote(token, source) if token.spelling[0] in "'`" else token.spelling


def _is_clause(formula: Formula, quantified: bool) -> bool:
    while quantified and isinstance(formula, Forall):
        formula = formula.body
    for literal in formula.parts if isinstance(formula, Or) else (formula,):
        while isinstance(literal, Not):
            literal = literal.body
        if not (isinstance(literal, (Atom, Equal)) or literal is TRUE or literal is FALSE):
            return False
    return True
