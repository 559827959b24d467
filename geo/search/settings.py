"""The user's choices that every strategy obeys."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Settings:
    """`on_hard_matching` gets the text of each GCSP that takes longer than a doubling threshold."""

    matcher: str = "learning"
    filter_size: int = 0
    optimal: bool = False
    lemmas: bool = True
    max_size: int | None = None
    seed: int = 0
    on_hard_matching: Callable[[str], object] | None = None


@dataclass(frozen=True, slots=True)
class Costs:
    """What makes a false instance wait: the agenda takes the cheapest first.

    An element weighs `generation` more than the heaviest element of the instance that made it, and an
    instance costs at least the weight of its heaviest element. That alone makes the order fair.
    """

    generation: int = 4
    breadth: int = 2  # quarters of the weight of an instance's other elements
    girth: int = 2  # quarters of the weight of a fresh element's other parents
    depth: int = 0  # quarters for each step in the longest derivation of its premises
    split: int = 3  # for more than one conclusion
    witness: int = 2  # for an existential conclusion
    blind: int = 4  # for each variable that runs through the whole domain
    totality: int = 8  # for a term that nothing has asked for
    term: int = 1  # for each term that an instance has to create
    creation: int = 4  # for creating terms from premises alone
    rewriting: int = 4  # for creating terms from another term
    width: int = 0  # for each conclusion after the second
    converses: bool = True
    grounds_ahead: bool = False
    backward: int = 2  # for starting from a conclusion or a term, with premises still open
    distance: int = 1  # for each step away from the conjecture
    remoteness: int = 1  # the same, as the least weight of an element
    share: int = 4  # quarters for each doubling of the work that a formula has caused
    eagerness: int = -1  # instances up to this cost are taken before a decision among ground clauses
