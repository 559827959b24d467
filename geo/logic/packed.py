"""The entries of a table in two flat arrays: a few bytes an atom, where a dict takes over a hundred."""

from array import array
from collections.abc import ItemsView, Iterator, Mapping, ValuesView
from functools import cached_property
from itertools import repeat
from typing import cast

from geo.logic.geometric import Value

Arguments = tuple[int, ...]


class PackedEntries(Mapping[Arguments, Value]):
    """`PackedEntries(2, array("i", [0, 1, 1, 1]), "te")` is `{(0, 1): "t", (1, 1): "e"}`.

    No arguments occur twice. Going through the entries is quick; the first look-up builds a dict.
    """

    def __init__(self, arity: int, arguments: "array[int]", letters: str) -> None:
        self.arity = arity
        self.arguments = arguments
        self.letters = letters

    def __len__(self) -> int:
        return len(self.letters)

    def __iter__(self) -> Iterator[Arguments]:
        if self.arity == 0:
            return repeat((), len(self.letters))
        return zip(*[iter(self.arguments)] * self.arity, strict=True)

    def __getitem__(self, arguments: Arguments) -> Value:
        return self.unpacked[arguments]

    @cached_property
    def unpacked(self) -> dict[Arguments, Value]:
        return dict(self.items())

    def values(self) -> ValuesView[Value]:
        return _Values(self)

    def items(self) -> ItemsView[Arguments, Value]:
        return _Items(self)


class _Values(ValuesView[Value]):
    _mapping: PackedEntries

    def __iter__(self) -> Iterator[Value]:
        return cast("Iterator[Value]", iter(self._mapping.letters))


class _Items(ItemsView[Arguments, Value]):
    _mapping: PackedEntries

    def __iter__(self) -> Iterator[tuple[Arguments, Value]]:
        return zip(self._mapping, self._mapping.values(), strict=True)
