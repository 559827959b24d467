"""Generalized constraint satisfaction problems and their solvers.

>>> from geo import gcsp
>>> gcsp.solve([("XY", [(0, 1), (1, 0)])], blockings=[("X", [(0,)])])
{'X': 1, 'Y': 0}

`solve` and `solutions` are public. They are imported on first use, since the prover needs neither.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from geo.gcsp.api import solutions, solve

__all__ = ["solutions", "solve"]

if not TYPE_CHECKING:  # or a type checker would accept every misspelt name

    def __getattr__(name: str) -> object:
        if name in __all__:
            return getattr(import_module("geo.gcsp.api"), name)
        raise AttributeError(f"module 'geo.gcsp' has no attribute {name!r}")
