"""The values that each digit still has, and the trail of steps that took the others away.

This stands for the paper's substitution: a digit is assigned when one value is left. Each step has a reason,
which is a decision, or the clause, the group of blockings or the lemma that forced it.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from geo.gcsp.learning.bits import first_bits

# A reason is a number times KINDS, plus one of these.
DECISION: Final = 0
CLAUSE: Final = 1
BLOCKINGS: Final = 2
LEMMA: Final = 3
KINDS: Final = 4


@final
class Domains:
    """`masks` has the present values of each digit, and `roots` those that it has before any decision.

    Step `n` of the trail took `removed[n]` from `digits[n]`, which left `kept[n]`, because of `reasons[n]`.
    Decision number `n`, from 0, is step `decisions[n]`, and `level` is the number of decisions.
    """

    def __init__(self, sizes: vec[i64]) -> None:
        self.masks = sizes[:]
        capacity: i64 = 0
        for digit in range(len(sizes)):
            self.masks[digit] = first_bits(sizes[digit])
            capacity += sizes[digit]
        self.roots = self.masks[:]
        self.digits = vec[i64]([0] * capacity)
        self.removed = vec[i64]([0] * capacity)
        self.kept = vec[i64]([0] * capacity)
        self.reasons = vec[i64]([0] * capacity)
        self.steps: i64 = 0
        self.decisions = vec[i64]([0] * len(sizes))
        self.level: i64 = 0

    def restrict(self, digit: i64, allowed: i64, reason: i64) -> bool:
        """Keep only the `allowed` values of `digit`. False if none is left: the last step is a conflict."""
        mask = self.masks[digit]
        if mask & ~allowed == 0:
            return True
        step = self.steps
        self.steps = step + 1
        self.digits[step] = digit
        self.removed[step] = mask & ~allowed
        self.kept[step] = mask & allowed
        self.reasons[step] = reason
        self.masks[digit] = mask & allowed
        if self.level == 0:
            self.roots[digit] = mask & allowed
        return mask & allowed != 0

    def decide(self, digit: i64) -> None:
        """Assign its lowest value to `digit`."""
        self.decisions[self.level] = self.steps
        self.level += 1
        self.restrict(digit, self.masks[digit] & -self.masks[digit], DECISION)

    def undo_step(self) -> None:
        self.steps -= 1
        self.masks[self.digits[self.steps]] |= self.removed[self.steps]

    def restore(self, level: i64) -> None:
        """Take back all but the first `level` decisions."""
        if level < self.level:
            while self.steps > self.decisions[level]:
                self.undo_step()
            self.level = level

    def lost(self, digit: i64) -> i64:
        """The values that `digit` has lost since the first decision."""
        return self.roots[digit] & ~self.masks[digit]
