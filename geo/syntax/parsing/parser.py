"""Runs a grammar's LALR tables over a text, and has a builder make each phrase as soon as it is complete.

For the rule `unit: "~" unit -> negate`, reading `~p` calls `builder.negate` with what was built for `p`.
There is no parse tree and no recursion. A builder may leave two actions to the parser, which is quicker:
`first` starts a list, and `more` adds to it.
"""

import re
from functools import cache
from typing import Any, Final, cast, final

from librt.vecs import append, vec
from mypy_extensions import i64

from geo.base.budget import Budget
from geo.base.stack import NONE
from geo.syntax.limits import MAX_PENDING
from geo.syntax.parsing.scanner import Scanner, Token
from geo.syntax.parsing.tables import END, WORD, Rule, tables_of

TOKENS_A_PAYMENT: Final = 512  # to the budget
STRAY: Final = "$STRAY"  # the terminal of a character that starts no token
NO_MOVE: Final = 1 << 30


class UnexpectedTokenError(Exception):
    """`expected` has the terminals that would do, and `pending` the parts of the unfinished phrases."""

    def __init__(self, token: Token, terminal: str, expected: set[str], pending: list[object]) -> None:
        self.token = token
        self.terminal = terminal
        self.expected = expected
        self.pending = pending

    def pending_spellings(self) -> list[str]:
        """From the statement's start, with the empty string for a part that is more than a token."""
        spellings = [part.spelling if isinstance(part, Token) else "" for part in self.pending]
        return [] if spellings[-1:] == ["."] else spellings


class TooDeepError(Exception):
    def __init__(self, token: Token) -> None:
        self.token = token


@final
class Reduction:
    """A rule with its builder's method. `kept` has the places of the method's arguments among the parts."""

    def __init__(self, rule: Rule, head: i64, builder: object) -> None:
        self.head = head
        self.length: i64 = rule["length"]
        self.kept = vec[i64](rule["kept"])
        name = rule["action"] or ""
        is_listed_here = name in ("first", "more") and not hasattr(builder, name)
        self.starts_list = is_listed_here and name == "first"
        self.adds_to_list = is_listed_here and name == "more"
        self.action: Any = getattr(builder, name) if name and not is_listed_here else None

    def value(self, values: list[object], start: i64) -> object:
        """Of the phrase whose parts are the `values` from `start` on. With no action, that of the first."""
        kept = self.kept
        if self.starts_list:
            return [values[start + kept[0]]]
        if self.adds_to_list:
            cast(list[object], values[start + kept[0]]).append(values[start + kept[1]])
        if self.action is None:
            return values[start + kept[0]] if len(kept) > 0 else None
        if len(kept) == 1:
            return self.action(values[start + kept[0]])
        if len(kept) == 2:
            return self.action(values[start + kept[0]], values[start + kept[1]])
        return self.action(*[values[start + place] for place in kept])


@final
class Parser:
    """Terminals and heads are numbered, and `moves` has a row for each state with a move for each of them."""

    def __init__(self, language: str) -> None:
        self.tables = tables_of(language)
        literals, patterns, states = self.tables["literals"], self.tables["patterns"], self.tables["states"]
        word = re.compile(patterns[WORD])
        self.keywords = {name for spelling, name in literals.items() if word.fullmatch(spelling)}
        self.scanner = Scanner(self.tables, self.keywords)
        self.classifier = re.compile("|".join([f"(?P<{name}>{each})" for name, each in patterns.items()]))
        self.terminals = list(dict.fromkeys([*literals.values(), *patterns]))
        heads = [rule["head"] for rule in self.tables["rules"]]
        attached = self.tables["attached"]
        self.symbols = list(dict.fromkeys([*self.terminals, *attached.values(), END, STRAY, *heads]))
        self.numbers = {symbol: number for number, symbol in enumerate(self.symbols)}
        self.attached = vec[i64]([self.numbers.get(attached.get(chr(code), ""), NONE) for code in range(128)])
        self.width: i64 = len(self.symbols)
        self.moves = vec[i64]([NO_MOVE] * (len(states) * len(self.symbols)))
        for state, moves in enumerate(states):
            for symbol, move in moves.items():
                self.moves[state * self.width + self.numbers[symbol]] = move

    def parse(self, text: str, builder: object, budget: Budget, words: tuple[str, ...] = ()) -> None:
        """`words` are keywords that are none in this text.

        The stacks are overwritten and not shortened: `top` is the place of their last entry.
        """
        rules = [Reduction(rule, self.numbers[rule["head"]], builder) for rule in self.tables["rules"]]
        known = {
            spelling: self.numbers[name] for spelling, name in {"": END, **self.tables["literals"]}.items()
        }
        known.update(dict.fromkeys(words, self.numbers[WORD]))
        states = vec[i64]([self.tables["start"]])
        values: list[object] = [None]
        top: i64 = 0
        count: i64 = 0
        token = self.scanner.token_at(text, 0)
        while True:
            count += 1
            if count % TOKENS_A_PAYMENT == 1:
                budget.spend(ticks=40 * TOKENS_A_PAYMENT)
                if top >= MAX_PENDING:
                    raise TooDeepError(token)
            terminal = self._attached(token, states[top])
            if terminal == NONE:
                terminal = self._terminal(token.spelling, known)
            elif token.end > token.start + 1:
                token = Token(text, token.lead, token.start, token.start + 1)
            move = self._move(states[top], terminal)
            while True:
                if top + 1 == len(values):
                    states = append(states, NONE)
                    values.append(None)
                if move >= 0:
                    break
                rule = rules[~move]
                top += 1 - rule.length
                values[top] = rule.value(values, top)
                states[top] = self._move(states[top - 1], rule.head)
                move = self._move(states[top], terminal)
            if move == NO_MOVE:
                if self.symbols[terminal] == END and states[top] == self.tables["accept"]:
                    return
                expected = self._expected([states[place] for place in range(top + 1)])
                raise UnexpectedTokenError(token, self.symbols[terminal], expected, values[2 : top + 1])
            top += 1
            states[top], values[top] = move, token
            token = self.scanner.token_at(text, token.end)

    def _attached(self, token: Token, state: i64) -> i64:
        code: i64 = ord(token.text[token.start]) if token.lead == token.start < token.end else 0
        terminal = self.attached[code] if code < 128 else NONE
        return terminal if terminal != NONE and self._move(state, terminal) != NO_MOVE else NONE

    def _terminal(self, spelling: str, known: dict[str, int]) -> i64:
        terminal = known.get(spelling)
        if terminal is None:
            found = self.classifier.fullmatch(spelling)
            terminal = known[spelling] = self.numbers[(found.lastgroup if found else None) or STRAY]
        return terminal

    def _move(self, state: i64, symbol: i64) -> i64:
        return self.moves[state * self.width + symbol]

    def _expected(self, states: list[int]) -> set[str]:
        """An LALR state may reduce on a terminal that turns out wrong, so each one is tried."""
        return {each for each in self.terminals if self._can_shift(states.copy(), self.numbers[each])}

    def _can_shift(self, states: list[int], terminal: i64) -> bool:
        while (move := self._move(states[-1], terminal)) < 0:
            rule = self.tables["rules"][~move]
            del states[len(states) - rule["length"] :]
            states.append(self._move(states[-1], self.numbers[rule["head"]]))
        return move != NO_MOVE


@cache
def parser_for(language: str) -> Parser:
    return Parser(language)
