"""From a text to its tokens, by a regular expression that is made of a grammar's terminals.

    token = scanner.token_at("p( X)", 2)        # the spelling is "X", the lead 2, the start 3 and the end 4

Nearly all tokens are plain words, commas, brackets and lone signs, which all grammars spell alike. Those are
read without the expression, which takes ten times as long.
"""

import re
from typing import Final, final

from mypy_extensions import i64

from geo.syntax.parsing.tables import Tables


@final
class Token:
    """The blanks and comments before it begin at `lead`.

    The end of the `text` is a token with no spelling.
    """

    def __init__(self, text: str, lead: i64, start: i64, end: i64) -> None:
        self.text: Final = text
        self.lead: Final = lead
        self.start: Final = start
        self.end: Final = end
        self.spelling: Final = text[start:end]


@final
class Scanner:
    def __init__(self, tables: Tables, keywords: set[str]) -> None:
        literals = tables["literals"]
        signs = sorted([each for each in literals if literals[each] not in keywords], key=len, reverse=True)
        # Of two terminals that start alike, a pattern goes before a literal, and a long literal first.
        token = "|".join([*tables["patterns"].values(), *map(re.escape, signs), ".", r"\Z"])
        self.expression = re.compile(f"(?:{'|'.join(tables['ignored'])})*({token})")
        self.match = self.expression.match

    def token_at(self, text: str, lead: i64) -> Token:
        start, first = lead, _code(text, lead)
        while first == ord(" ") or first == ord("\n"):
            start += 1
            first = _code(text, start)
        if first == ord(",") or first == ord(")") or _stands_alone(first, _code(text, start + 1)):
            return Token(text, lead, start, start + 1)
        end = start
        if _is_letter(first):
            while _is_in_a_word(_code(text, end)):
                end += 1
        if end > start and _code(text, end) < 128:
            return Token(text, lead, start, end)
        found = self.match(text, start)
        assert found is not None
        start, end = found.span(1)
        return Token(text, lead, start, end)


def _code(text: str, position: i64) -> i64:
    return ord(text[position]) if position < len(text) else 0


def _stands_alone(code: i64, following: i64) -> bool:
    if code == ord("(") or code == ord("["):
        return following != ord(".")
    is_connective = code == ord("&") or code == ord("|") or code == ord("~") or code == ord("=")
    is_of_a_binder = code == ord("!") or code == ord("?") or code == ord("]") or code == ord(":")
    return (is_connective or is_of_a_binder) and (following == ord(" ") or following == ord("\n"))


def _is_letter(code: i64) -> bool:
    return ord("a") <= code <= ord("z") or ord("A") <= code <= ord("Z")


def _is_in_a_word(code: i64) -> bool:
    return _is_letter(code) or ord("0") <= code <= ord("9") or code == ord("_")
