"""A model as plain JSON data, and back.

    {"elements": ["x0", "e1"],
     "functions": {"a/0": [[[], 1]]},
     "predicates": {"p/2": {"default": "f", "entries": [[[0, 1], "t"]]}}}

A model of a problem with sorts also has `"sorts": {"person": [0], "city": [1]}`.
"""

from typing import Any

from geo.logic import json_shapes as shapes
from geo.logic.errors import InputError
from geo.logic.model import Model, Table
from geo.logic.problem import Symbol


def model_json(model: Model) -> dict[str, Any]:
    data: dict[str, Any] = {
        "elements": list(model.elements),
        "functions": {
            str(symbol): [[list(arguments), value] for arguments, value in sorted(table.items())]
            for symbol, table in model.functions.items()
        },
        "predicates": {
            str(symbol): {
                "default": table.default,
                "entries": [[list(arguments), value] for arguments, value in sorted(table.entries.items())],
            }
            for symbol, table in model.predicates.items()
        },
    }
    if model.sorts:
        data["sorts"] = {sort: list(members) for sort, members in model.sorts.items()}
    return data


def model_from_json(data: object) -> Model:
    """Raises InputError unless `data` has the form above. Whether it fits a problem is for the checker."""
    fields = shapes.record(data, "model", ("elements", "functions", "predicates"), optional=("sorts",))
    elements = tuple(shapes.text(name, "elements") for name in shapes.array(fields["elements"], "elements"))
    size = len(elements)
    functions = {}
    for key, rows in shapes.mapping(fields["functions"], "functions").items():
        symbol, place = _symbol(key), f"function {key}"
        entries = _entries(rows, symbol.arity, size, place)
        functions[symbol] = {arguments: _element(value, size, place) for arguments, value in entries.items()}
    predicates = {}
    for key, table in shapes.mapping(fields["predicates"], "predicates").items():
        symbol, place = _symbol(key), f"predicate {key}"
        parts = shapes.record(table, place, ("default", "entries"))
        entries = _entries(parts["entries"], symbol.arity, size, place)
        values = {arguments: shapes.value(value, place) for arguments, value in entries.items()}
        predicates[symbol] = Table(shapes.value(parts["default"], place), values)
    sorts = {
        sort: tuple(
            _element(member, size, f"sort {sort}") for member in shapes.array(members, f"sort {sort}")
        )
        for sort, members in shapes.mapping(fields.get("sorts", {}), "sorts").items()
    }
    return Model(elements, functions, predicates, sorts)


def _symbol(key: str) -> Symbol:
    name, slash, arity = key.rpartition("/")
    if not (slash and arity.isdecimal() and len(arity) < 10 and str(int(arity)) == arity):
        raise InputError(f"model: {key!r} is no symbol: write its name and arity, as in f/2")
    return Symbol(name, int(arity))


def _element(data: object, size: int, place: str) -> int:
    number = shapes.natural(data, place)
    if number >= size:
        raise InputError(f"{place}: there is no element number {number}")
    return number


def _entries(rows: object, arity: int, size: int, place: str) -> dict[tuple[int, ...], object]:
    entries: dict[tuple[int, ...], object] = {}
    for row in shapes.array(rows, place):
        numbers, value = shapes.array(row, place, length=2)
        arguments = tuple(_element(number, size, place) for number in shapes.array(numbers, place, arity))
        if arguments in entries:
            raise InputError(f"{place}: two entries for {list(arguments)}")
        entries[arguments] = value
    return entries
