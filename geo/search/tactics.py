"""The order in which a strategy takes false instances."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Tactics:
    """Most fields are costs: the agenda takes the cheapest instance first.

    An element weighs `generation` more than the heaviest element of the atom that brought it, and an
    instance costs at least the weight of its heaviest element. That alone makes the order fair.
    """

    generation: int = 4
    girth: int = 2  # quarters of the weight of a fresh element's other parents
    breadth: int = 2  # quarters of the weight of an instance's other elements
    depth: int = 0  # quarters for each step in the derivation of its newest premise
    share: int = 4  # quarters for each doubling of the work that its formula has caused
    distance: int = 1  # for each step that its formula is away from the conjecture
    remoteness: int = 1  # the same for a symbol, as the least weight of its elements
    split: int = 3  # for more than one conclusion
    witness: int = 2  # for an existential conclusion
    blind: int = 4  # for each variable that runs through the whole domain
    totality: int = 8  # for a term over such variables, which nothing has asked for
    creation: int = 4  # for making terms from premises alone
    rewriting: int = 4  # for making terms from another term
    term: int = 1  # for each term that is made
    uses_converses: bool = True

    # For the ground engine alone:
    backward: int | None = None  # the cost of starting from a conclusion; None for never
    eagerness: int = -1  # instances up to this cost are taken before a decision
    grounds_ahead: bool = False
