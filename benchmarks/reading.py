"""How long it takes to read and translate large inputs, and to start on an easy one.

    python benchmarks/reading.py

Prints two Markdown tables. The large inputs are generated, with few spaces and no comments: a real file of
the same size has fewer tokens. Their times are CPU seconds, and those of the start-up are wall seconds.
"""

import argparse
import gc
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from geo.syntax.reader import parse
from geo.translate.theory import translate

EASY_PROBLEM = Path(__file__).parent.parent / "problems" / "diamond.geo"
IMPORTS = "import lark, click, rich.console"


def _atom(chance: random.Random, label: str = "", nested: bool = True) -> str:
    terms = ["X", "Y", "Z", f"const{chance.randrange(1000)}"]
    if nested:
        terms.append(f"fun{chance.randrange(100)}({chance.choice('XYZ')})")
    return f"pred{chance.randrange(1000)}{label}({','.join(chance.sample(terms, 2))})"


def first_order(number: int, chance: random.Random) -> str:
    a, b, c, d = (_atom(chance) for _ in range(4))
    return f"fof(ax{number},axiom,! [X,Y] : ? [Z] : (({a} & {b}) => ({c} | ~ {d}))).\n"


def clause(number: int, chance: random.Random) -> str:
    return f"cnf(cl{number},axiom,~ {_atom(chance)} | ~ {_atom(chance)} | {_atom(chance)}).\n"


def geometric(number: int, chance: random.Random) -> str:
    a, b, c = (_atom(chance, label, nested=False) for label in ("_f", "_f", "_t"))
    return f"rule{number}: {a}, {b} | {c}.\n"


def fact(number: int, chance: random.Random) -> str:
    return f"edge_t(node{number}, node{chance.randrange(number + 1)}).\n"


KINDS = {"TPTP, FOF": first_order, "TPTP, CNF": clause, ".geo, formulas": geometric, ".geo, facts": fact}


def generate(line: Callable[[int, random.Random], str], size: int) -> bytes:
    chance, lines = random.Random(0), []
    while size > 0:
        lines.append(line(len(lines), chance))
        size -= len(lines[-1])
    return "".join(lines).encode()


def scaling(sizes: list[int]) -> None:
    gc.disable()  # as the prover does while it reads and translates
    print("| input | size | read, s | translate, s | both, s a MB |\n| --- | --: | --: | --: | --: |")
    for kind, line in KINDS.items():
        translate(parse(generate(line, 1)))  # loads the grammar
        for kilobytes in sizes:
            data = generate(line, kilobytes * 1000)
            start = time.process_time()
            problem = parse(data)
            read = time.process_time()
            theory = translate(problem)
            end = time.process_time()
            del problem, theory
            gc.collect()
            rate = (end - start) / kilobytes * 1000
            row = f"| {kind} | {kilobytes:,} kB | {read - start:.2f} | {end - read:.2f} | {rate:.2f} |"
            print(row, flush=True)


def _seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def start_up(runs: int) -> None:
    commands = {
        f'python -c "{IMPORTS}"': [sys.executable, "-c", IMPORTS],
        "geo prove problems/diamond.geo": [
            str(Path(sys.executable).with_name("geo")),
            "prove",
            str(EASY_PROBLEM),
        ],
    }
    # The commands take turns, so that a change in the machine's load falls on both. The first round warms up.
    rounds = [[_seconds(command) for command in commands.values()] for _ in range(runs + 1)][1:]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    print(f"| command | start to exit, median of {runs}, s | ratio |\n| --- | --: | --: |")
    for name, median in zip(commands, medians, strict=True):
        print(f"| `{name}` | {median:.3f} | {median / medians[0]:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--sizes", type=int, nargs="*", default=[100, 1000, 10_000], metavar="KB")
    parser.add_argument("--runs", type=int, default=21, help="of each start-up command; 0 for none")
    options = parser.parse_args()
    if options.sizes:
        scaling(options.sizes)
        print()
    if options.runs:
        start_up(options.runs)


if __name__ == "__main__":
    main()
