"""The text proof: `geo.report.proof_document` set as plain lines.

Lemma 1. For all x: if p(x), then r(x).
  Suppose that p(x).
  By serial, take w with q(x, w), since p(x).
  By source, r(x), as required, since q(x, w).
"""

import re
from collections.abc import Iterator
from typing import Final

from geo.logic.problem import Problem
from geo.logic.proof import Proof
from geo.logic.theory import Theory
from geo.report.proof_document import Document, proof_document
from geo.report.terminal import printable

WIDTH: Final = 100
MOST_WRAPPED: Final = 10_000  # sections; a longer proof is for programs, with one line a sentence
_BREAK: Final = re.compile(r" (?=(?:and|or|with|then|iff|since|which|so|if) )")


def text_proof(problem: Problem, theory: Theory, proof: Proof) -> str:
    """For a proof that the kernel accepts. Ends with a newline."""
    document = proof_document(problem, theory, proof)
    wraps = len(document.sections) <= MOST_WRAPPED
    lines = [
        _wrapped(depth, printable(text)) if wraps else "  " * depth + printable(text)
        for depth, text in _lines(document)
    ]
    return "\n".join(lines).lstrip("\n") + "\n"


def _lines(document: Document) -> Iterator[tuple[int, str]]:
    yield from ((0, sentence) for sentence in document.opening)
    has_lemmas = len(document.sections) > 1
    for section in document.sections:
        if has_lemmas:
            yield 0, ""
        yield from ((0, note) for note in section.notes)
        if has_lemmas:
            yield (
                0,
                f"Lemma {section.number}. {section.statement}" if section.number else "The contradiction.",
            )
        yield from ((has_lemmas + line.depth, line.text) for line in section.lines)
    yield 0, ""
    yield from ((0, sentence) for sentence in document.closing)


def _wrapped(depth: int, text: str) -> str:
    """Breaks a long sentence between its parts, and not within an atom."""
    indent = "  " * depth
    if len(indent) + len(text) <= WIDTH:
        return indent + text
    first, *parts = _BREAK.split(text) if "(" in text else text.split(" ")
    lines = [indent + first]
    for part in parts:
        if len(lines[-1]) + 1 + len(part) <= WIDTH:
            lines[-1] += " " + part
        else:
            lines.append(f"{indent}    {part}")
    return "\n".join(lines)
