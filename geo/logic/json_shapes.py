"""Strict reading of JSON data: each function returns `data` if it has the shape, or raises InputError.

natural(-1, "step 3")      step 3: expected a number from 0, found -1
"""

import reprlib
from typing import Any

from geo.logic.errors import InputError
from geo.logic.geometric import VALUES, Value


def unexpected(data: object, place: str, expected: str) -> InputError:
    return InputError(f"{place}: expected {expected}, found {reprlib.repr(data)}")


def text(data: object, place: str) -> str:
    if not isinstance(data, str):
        raise unexpected(data, place, "a string")
    return data


def natural(data: object, place: str) -> int:
    if type(data) is not int or not 0 <= data < 2**31:
        raise unexpected(data, place, "a number from 0")
    return data


def value(data: object, place: str) -> Value:
    if data not in VALUES:
        raise unexpected(data, place, '"f", "e" or "t"')
    return VALUES[VALUES.index(data)]


def array(data: object, place: str, length: int | None = None) -> list[Any]:
    if not isinstance(data, list) or (length is not None and len(data) != length):
        raise unexpected(data, place, "a list" if length is None else f"a list of {length}")
    return data


def mapping(data: object, place: str) -> dict[str, Any]:
    if not isinstance(data, dict):
        raise unexpected(data, place, "an object")
    return data


def record(data: object, place: str, keys: tuple[str, ...], optional: tuple[str, ...] = ()) -> dict[str, Any]:
    """An object with all of `keys`, and no others but the `optional` ones."""
    fields = mapping(data, place)
    for key in keys:
        if key not in fields:
            raise InputError(f'{place}: the key "{key}" is missing')
    for key in fields:
        if key not in keys and key not in optional:
            raise InputError(f"{place}: unknown key {reprlib.repr(key)}")
    return fields
