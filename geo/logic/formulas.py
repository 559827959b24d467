"""First-order terms and formulas, as the user wrote them.

Atoms are three-valued, and everything above them is classical: `Atom("p", (x,), "e")` is true if p has the
value e at x, and false otherwise. An unlabelled `p(X)` has the value t.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Final, TypeAlias

from geo.logic.geometric import Value

INDIVIDUAL: Final = "$i"  # the sort of everything in a problem without sorts


@dataclass(frozen=True, slots=True)
class Variable:
    name: str
    sort: str = INDIVIDUAL


@dataclass(frozen=True, slots=True)
class Application:
    """A function applied to arguments; with none, a constant."""

    function: str
    arguments: tuple[Term, ...] = ()


Term: TypeAlias = Variable | Application


@dataclass(frozen=True, slots=True)
class Atom:
    predicate: str
    arguments: tuple[Term, ...] = ()
    value: Value = "t"


@dataclass(frozen=True, slots=True)
class Equal:
    left: Term
    right: Term


@dataclass(frozen=True, slots=True)
class Not:
    body: Formula


@dataclass(frozen=True, slots=True)
class And:
    parts: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Or:
    parts: tuple[Formula, ...]


@dataclass(frozen=True, slots=True)
class Implies:
    premise: Formula
    conclusion: Formula


@dataclass(frozen=True, slots=True)
class Iff:
    left: Formula
    right: Formula


@dataclass(frozen=True, slots=True)
class Forall:
    variables: tuple[Variable, ...]
    body: Formula


@dataclass(frozen=True, slots=True)
class Exists:
    variables: tuple[Variable, ...]
    body: Formula


Formula: TypeAlias = Atom | Equal | Not | And | Or | Implies | Iff | Forall | Exists

TRUE: Final = And(())
FALSE: Final = Or(())
