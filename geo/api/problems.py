"""Three ways to a problem: from a file, from a text, and from Python data.

>>> problem = build(
...     facts={"edge_t": [("a", "b"), ("b", "c")]},
...     axioms={"symmetric": "forall X Y: edge(X, Y) -> edge(Y, X)"},
...     conjecture="edge(c, b)",
... )
>>> problem.name
'problem'
"""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Literal

from geo.logic.geometric import VALUES
from geo.logic.names import guarded, is_built_in
from geo.logic.problem import Problem
from geo.prover.deep import deeply
from geo.report.spelling import geo_name, geo_predicate, geo_word
from geo.syntax import reader

Format = Literal["geo", "tptp"] | None


def load(path: str | os.PathLike[str], format: Format = None) -> Problem:
    """Read a file. Without a `format` the language is told from the content. Raises InputError."""
    return deeply(lambda poll: reader.load(path, format, poll))


def parse(text: str | bytes, name: str = "problem", format: Format = None) -> Problem:
    """Read a text, whose includes are in the current folder or under $TPTP. Raises InputError."""
    return deeply(lambda poll: reader.parse(text, name, format, poll=poll))


def build(
    *,
    facts: Mapping[str, Iterable[Sequence[str | int]]] | None = None,
    formulas: Mapping[str, str] | None = None,
    axioms: Mapping[str, str] | None = None,
    conjecture: str | None = None,
    name: str = "problem",
) -> Problem:
    """Put a problem together. Raises InputError.

    `facts` maps a labelled predicate, such as `edge_t`, to its rows of elements, which may have any names.
    `formulas` are geometric and `axioms` first-order: by their names, as in .geo but with no full stop.
    """
    lines = [line for predicate, rows in (facts or {}).items() for line in fact_lines(predicate, rows)]
    lines += [f"{geo_word(title)}: {text}\n." for title, text in (formulas or {}).items()]
    lines += [f"axiom {geo_word(title)}: {text}\n." for title, text in (axioms or {}).items()]
    if conjecture is not None:
        lines.append(f"conjecture: {conjecture}\n.")
    return parse("\n".join(lines), name, "geo")


def fact_lines(labelled: str, rows: Iterable[Sequence[str | int]]) -> Iterator[str]:
    value = next((value for value in VALUES if labelled.endswith(f"_{value}")), None)
    if value is None:
        raise ValueError(f"{labelled!r} has no label: write {labelled}_t, {labelled}_f or {labelled}_e")
    predicate = geo_predicate(guarded(labelled[:-2], is_built_in), value)
    for row in rows:
        if isinstance(row, str):
            raise TypeError(f"a row of {labelled} is a sequence of names: write ({row!r},)")
        names = ", ".join(geo_name(guarded(str(element), is_built_in)) for element in row)
        yield f"{predicate}({names})." if names else f"{predicate}."
