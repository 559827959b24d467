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
