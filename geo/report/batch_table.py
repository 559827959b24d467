"""A batch for people: a line for each problem as it ends, and the closing table.

Theorem                0.03 s  problems/diamond.geo
Satisfiable            0.41 s  mine/ring.geo  WRONG: the file states Unsatisfiable
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from geo.logic.errors import InputError
from geo.report.grid import Cell, Look, grid
from geo.report.terminal import printable


def problem_line(line: Mapping[str, Any]) -> str:
    text = line["file"]
    if line["wrong"]:
        text += f"  WRONG: the file states {line['stated_status']}"
    elif "error" in line:
        error = line["error"]
        fault = InputError(error["cause"], error["file"], error["line"], error["column"])
        text = str(fault) if fault.file == text else f"{text}  {fault}"
    elif line["status"] == "Error":
        text += f"  {line['message']}"
    return printable(f"{line['status']:<18} {line['wall_seconds']:8.2f} s  {text}")


def closing_table(lines: Sequence[Mapping[str, Any]], look: Look) -> str:
    def row(title: str, chosen: Sequence[Mapping[str, Any]]) -> list[Cell]:
        wrong = sum(line["wrong"] for line in chosen)
        seconds = sum(line["wall_seconds"] for line in chosen)
        return [
            (title, ""),
            (f"{len(chosen)}", ""),
            (f"{wrong}", "bold red" if wrong else ""),
            (f"{seconds:.2f}", ""),
        ]

    statuses = Counter(line["status"] for line in lines)
    rows = [[(title, "") for title in ("status", "problems", "wrong", "seconds")]]
    for status in sorted(statuses, key=lambda status: (-statuses[status], status)):
        rows.append(row(printable(status), [line for line in lines if line["status"] == status]))
    return grid([*rows, row("in all", lines)], look, right=(1, 2, 3))
