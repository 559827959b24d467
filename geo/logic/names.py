"""Names that mean something of their own, and how a user's name is kept apart from them.

A symbol's name is its spelling without quotes: `'owl'` is `owl`. Where that would make it a built-in or, in
the TPTP, a numeral or a distinct object, the name keeps one pair of single quotes: `'='` is not equality.

>>> guarded("owl", is_built_in), guarded("=", is_built_in), unguarded("'='", is_built_in)
('owl', "'='", '=')
"""

import re
from collections.abc import Callable, Container
from typing import Final

from geo.logic.formulas import INDIVIDUAL
from geo.logic.geometric import DOMAIN, EQUALITY

_NUMERAL: Final = re.compile(r"[+-]?[0-9]+(?:/[0-9]+|(?:\.[0-9]+)?(?:[Ee][+-]?[0-9]+)?)")


def is_numeral(name: str) -> bool:
    return _NUMERAL.fullmatch(name) is not None


def is_distinct_object(name: str) -> bool:
    return len(name) > 1 and name[0] == name[-1] == '"'


def is_built_in(name: str) -> bool:
    return name in (EQUALITY, DOMAIN)


def is_taken_in_tptp(name: str, numerals: Container[str]) -> bool:
    """A numeral is taken only in a problem that has it among its `numerals`."""
    is_used_numeral = name in numerals and is_numeral(name)
    return is_built_in(name) or name == INDIVIDUAL or is_distinct_object(name) or is_used_numeral


def guarded(spelling: str, is_taken: Callable[[str], bool]) -> str:
    """The name for a quoted spelling. Different spellings get different names, and none that is taken."""
    return f"'{spelling}'" if is_taken(spelling.strip("'")) else spelling


def unguarded(name: str, is_taken: Callable[[str], bool]) -> str:
    """The spelling that `guarded` gave this name to."""
    return name[1:-1] if name[:1] == name[-1:] == "'" and is_taken(name.strip("'")) else name
