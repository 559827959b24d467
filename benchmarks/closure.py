"""The transitive closure of a chain, beside clingo: time from start to exit, and memory for each atom.

    python benchmarks/closure.py

geo's time includes reading the problem and checking the model. Neither program prints the atoms.
"""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from runs import table

LENGTHS = (2, 317, 1000, 3162)  # the first is for the memory that has nothing to do with atoms
ROUNDS = 5
GEO_RULES = "edge_f(X,Y) | path_t(X,Y).\npath_f(X,Y), edge_f(Y,Z) | path_t(X,Z).\n"
CLINGO_RULES = "path(X,Y) :- edge(X,Y).\npath(X,Z) :- path(X,Y), edge(Y,Z).\n"
# A process of its own reports the largest of its descendants, whichever of them did the work.
MEASURED = (
    "import json, resource, subprocess, sys, time; start = time.perf_counter();"
    "done = subprocess.run(sys.argv[1:], capture_output=True, text=True); end = time.perf_counter();"
    "print(json.dumps([end - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, done.stdout]))"
)


def measure(command: list[str], expected: str) -> tuple[float, int]:
    """Seconds and peak bytes."""
    report = subprocess.run([sys.executable, "-c", MEASURED, *command], capture_output=True, check=True)
    seconds, kilobytes, output = json.loads(report.stdout)
    if expected not in output:
        raise SystemExit(f"{' '.join(command)} printed: {output}")
    return seconds, 1024 * kilobytes


def main() -> None:
    rows, idle = [], 0
    with tempfile.TemporaryDirectory() as scratch:
        ours, theirs = Path(scratch, "chain.geo"), Path(scratch, "chain.lp")
        for length in LENGTHS:
            ours.write_text("".join(f"edge_t(n{i}, n{i + 1}).\n" for i in range(length - 1)) + GEO_RULES)
            theirs.write_text("".join(f"edge(n{i}, n{i + 1}).\n" for i in range(length - 1)) + CLINGO_RULES)
            geo, clingo = [], []
            for _ in range(ROUNDS):
                geo.append(
                    measure(
                        [sys.executable, "-m", "geo", "prove", "--output", "none", str(ours)], "Satisfiable"
                    )
                )
                clingo.append(
                    measure([sys.executable, "-m", "clingo", "--quiet", str(theirs)], "SATISFIABLE")
                )
            our_time, their_time = (
                statistics.median(seconds for seconds, _ in runs) for runs in (geo, clingo)
            )
            memory, atoms = max(peak for _, peak in geo), length * (length - 1) // 2
            if length == LENGTHS[0]:
                idle = memory
                continue
            times = [f"{our_time:.2f} s", f"{their_time:.2f} s", f"{our_time / their_time:.2f}"]
            rows.append([f"{length:,}", f"{atoms:,}", *times, f"{(memory - idle) / atoms:.0f}"])
    print(table(["elements", "atoms", "geo", "clingo", "geo / clingo", "geo's bytes an atom"], rows))


if __name__ == "__main__":
    main()
