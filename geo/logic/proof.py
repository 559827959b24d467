"""Refutations of a theory: numbered steps, of which the last is the empty lemma.

A lemma is a disjunction of literals, and its proof is a forward argument. Suppose that every literal of the
lemma is false. Each inference then takes an instance of an earlier step in which at most one literal is not
yet known to be false, and concludes that literal. The last inference has none left: a contradiction.

    0. p_f(X) | exists Y q_t(X,Y)      given
    1. q_f(X,Y) | r_t(X)               given
    2. p_f(X) | r_t(X)                 by 0, take Y with q_t(X,Y); by 1, a contradiction

An inference that concludes a simple literal is a disjunction resolution, and one that takes a witness is an
existential resolution.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from geo.logic.geometric import Argument, Literal


class Inference(NamedTuple):
    """The instance of step `parent` in which its variable i is `substitution[i]`.

    The substitution's own variables are those of the lemma being proved, and further numbers for elements
    that only its argument speaks of. `witnesses` has one entry for each existential literal of the parent,
    in order, or is empty if all would be None. An entry is one of:

    - None: the literal stays as it is, and is false only if the lemma has the very same literal;
    - the name that a `Choice` gave to this very literal: the name stands for the witness;
    - a variable that is new to the lemma and its argument so far: the literal must be the one concluded,
      and not be known to be false.
      The witness then differs from every element at which that literal is known to be false.
    """

    parent: int
    substitution: tuple[Argument, ...] = ()
    witnesses: tuple[Argument | None, ...] = ()


@dataclass(frozen=True, slots=True)
class Given:
    """The theory's formula with this index; `literals` are its `GeometricFormula.literals`."""

    formula: int
    literals: tuple[Literal, ...]


@dataclass(frozen=True, slots=True)
class Choice:
    """Gives a new name to a witness of an existential literal over names, if it has any."""

    name: str
    literal: Literal


@dataclass(frozen=True, slots=True)
class Congruence:
    """Equals for equals: `a != b`, which comes first, and two literals that are opposite once a is b.

    The theory and all congruences together may mention only those two values of the predicate.
    """

    literals: tuple[Literal, ...]


@dataclass(frozen=True, slots=True)
class Lemma:
    literals: tuple[Literal, ...]
    inferences: tuple[Inference, ...]


Step: TypeAlias = Given | Choice | Congruence | Lemma


@dataclass(frozen=True, slots=True)
class Proof:
    steps: tuple[Step, ...]
