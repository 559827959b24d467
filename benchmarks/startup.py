"""How long an easy problem takes from start to exit, beside importing the libraries that geo depends on.

python benchmarks/startup.py
"""

import statistics
import subprocess
import sys
import time
from pathlib import Path

ROUNDS = 30
PROBLEMS = Path(__file__).parent.parent / "problems"
GEO = [str(Path(sys.executable).with_name("geo")), "prove"]
CASES = {
    '`python -c "import lark, click, rich.console"`': (
        [sys.executable, "-c", "import lark, click, rich.console"],
        b"",
    ),
    "a proof: `diamond.geo`": ([*GEO, str(PROBLEMS / "diamond.geo")], b""),
    "a model as tables: `reciprocal.geo`": ([*GEO, str(PROBLEMS / "reciprocal.geo")], b""),
    "a TSTP proof of the drinker's paradox": (
        [*GEO, "-"],
        b"fof(c, conjecture, ?[X]: (d(X) => ![Y]: d(Y))).",
    ),
}


def seconds(command: list[str], text: bytes) -> float:
    start = time.perf_counter()
    subprocess.run(command, input=text, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main() -> None:
    rounds = [[seconds(*case) for case in CASES.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    print(f"| command | median of {ROUNDS} | ratio |\n| --- | --- | --- |")
    for name, median in zip(CASES, medians, strict=True):
        print(f"| {name} | {median * 1000:.0f} ms | {median / medians[0]:.2f} |")


if __name__ == "__main__":
    main()
