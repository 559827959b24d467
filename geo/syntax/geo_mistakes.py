"""The usual syntax errors in a .geo file, most of them habits from another notation."""

import re
from typing import Final

from geo.syntax.diagnosis import quote
from geo.syntax.parser import UnexpectedTokenError

_FOREIGN: Final = {
    "<=>": "write `<->`",
    "=>": "write `->`",
    "<-": "turn it round and write `->`",
    ":-": "write `axiom: forall X: body -> head.`",
    "/\\": "write `&`",
    "\\/": "write `|`",
    "/*": "a comment starts with `%`",
    "//": "a comment starts with `%`",
    '"': "a name goes in single quotes",
    "$": "the truth values are `true` and `false`",
    "[": "a quantifier is written `forall X Y: ...`",
}
_FIRST_ORDER: Final = {"_NOT", "_AND", "_IMPLIES", "_IFF", "DIFFERS"}


def usual_mistake(error: UnexpectedTokenError) -> str | None:
    token, expected = error.token, error.expected
    for sign, advice in _FOREIGN.items():
        if token.string.startswith(sign, token.start(1)):
            return f"{quote(sign)} is not part of the .geo language: {advice}"
    if token[1] == "#":
        return "write `#_f X` in a formula and `#_t c` as a fact; a comment starts with `%`"
    words = [part[1] for part in error.pending if isinstance(part, re.Match)]
    if words[:1] in (["axiom"], ["conjecture"]):
        if token[1] == "(" and words[1:2] != [":"] and ":" not in words:
            return f"a colon is missing: write `{words[0]}: formula.` or `{words[0]} name: formula.`"
        return None
    if error.terminal in _FIRST_ORDER or token[1] == "∀" or words[-1:] == ["forall"]:
        return "this is first-order notation: start the formula with `axiom:` or `conjecture:`"
    if token[1] == "(" and "(" in words:
        return "a fact or a geometric formula has no function terms: use `axiom:` for those"
    if token[1] == "." and "_OR" in expected:
        return "a bar `|` is missing: a geometric formula needs one, and a fact is one atom with no name"
    if error.terminal == "_OR" and "STOP" in expected:
        return "a geometric formula has one bar: separate its atoms by commas"
    if token[1] == ")" and words[-1:] == ["("]:
        return "an atom without arguments has no brackets"
    return None
