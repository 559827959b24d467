"""The results file: one JSON line for each problem, on the disk before the next is reported.

A batch that is killed leaves at worst the start of a line. The next run cuts that off, and skips the
problems that have a whole one.
"""

import fcntl
import json
import os
from typing import Final

from geo.batch.entries import Line
from geo.logic.errors import InputError

OPENING: Final = b'{"file": '
SUMMARY: Final[dict[str, type | tuple[type, ...]]] = {
    "file": str,
    "path": str,
    "status": str,
    "stated_status": (str, type(None)),
    "message": str,
    "wrong": bool,
    "wall_seconds": (int, float),
    "options": dict,
}


def summary(line: Line) -> Line:
    """What the closing table needs of a line, whose model may be large."""
    return {name: line[name] for name in (*SUMMARY, "error", "sha256") if name in line}


class Ledger:
    """`earlier` has the summaries of the lines that were there, by their problems' paths."""

    def __init__(self, path: str) -> None:
        self.path = path
        self.earlier: dict[str, Line] = {}
        self.descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_APPEND, 0o666)
        self.is_regular = os.path.isfile(path)
        if self.is_regular:
            try:
                self.lock()
                self.read()
            except BaseException:
                self.close()
                raise

    def lock(self) -> None:
        try:
            fcntl.flock(self.descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError("another batch is writing to this file", self.path) from None

    def read(self) -> None:
        whole = 0
        with open(self.path, "rb") as stream:
            for number, text in enumerate(stream, 1):
                if not text.endswith(b"\n") and text[: len(OPENING)] == OPENING[: len(text)]:
                    os.ftruncate(self.descriptor, whole)
                elif text.strip():
                    line = self.parsed(text, number)
                    self.earlier[line["path"]] = summary(line)
                whole += len(text)

    def parsed(self, text: bytes, number: int) -> Line:
        try:
            line: Line = json.loads(text)
            if text.endswith(b"\n") and all(isinstance(line[name], kind) for name, kind in SUMMARY.items()):
                return line
        except (ValueError, KeyError, TypeError, RecursionError):
            pass
        raise InputError("this is no line of results from `geo batch`", self.path, number)

    def record(self, line: Line) -> None:
        data = memoryview(json.dumps(line).encode() + b"\n")
        try:
            while data:
                data = data[os.write(self.descriptor, data) :]
            if self.is_regular:
                os.fsync(self.descriptor)
        except OSError as error:
            raise OSError(error.errno, f"cannot be written: {error.strerror}", self.path) from None

    def close(self) -> None:
        os.close(self.descriptor)
