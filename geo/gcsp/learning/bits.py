"""Sets of small numbers as the bits of one machine word: {0, 3} is 0b1001.

To go through a set, take `index_of(mask)`, which is its lowest number, and go on with `mask & (mask - 1)`.
"""

from typing import Final

from mypy_extensions import i64

WORD: Final = 63  # bits in a mask; the sign bit stays clear
EVERYTHING: Final = -1

# Every power of two shifts a different six bits of a de Bruijn sequence to the top of the word.
DE_BRUIJN: Final = 0x03F79D71B4CB0A89
INDEXES: Final = bytes(sorted(range(64), key=lambda index: (DE_BRUIJN << index >> 58) & 63))


def bit(index: i64) -> i64:
    one: i64 = 1
    return one << index


def first_bits(count: i64) -> i64:
    """The set of the numbers below `count`, which is at least 1."""
    return (bit(count - 1) - 1) * 2 + 1


def index_of(mask: i64) -> i64:
    """The lowest number of a set that is not empty."""
    return INDEXES[((mask & -mask) * DE_BRUIJN >> 58) & 63]


def is_single(mask: i64) -> bool:
    """Has the set at most one number?"""
    return mask & (mask - 1) == 0


def size_of(mask: i64) -> i64:
    mask -= (mask >> 1) & 0x5555555555555555
    mask = (mask & 0x3333333333333333) + ((mask >> 2) & 0x3333333333333333)
    mask = (mask + (mask >> 4)) & 0x0F0F0F0F0F0F0F0F
    return (mask * 0x0101010101010101 >> 56) & 63
