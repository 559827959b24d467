"""How many problems geo decides with each option changed alone.

python benchmarks/ablation.py PROBLEMS/coherent PROBLEMS/epr --seconds 1
python benchmarks/ablation.py PROBLEMS/coherent --variant= --variant='--matcher sat2'
"""

import argparse
import sys
import tempfile
from pathlib import Path

from runs import run_geo, statuses, table

VARIANTS = [
    "--strategy fresh",
    "--strategy paper",
    "--strategy fresh --filter 1",
    "--strategy fresh --optimal",
    "--strategy fresh --no-lemmas",
    "",
    "--filter 1",
    "--optimal",
]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("suites", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=1)
    parser.add_argument("--jobs", type=int, default=1, help="how many problems run at once")
    parser.add_argument("--variant", action="append", help="these options, in place of the usual list")
    arguments = parser.parse_args()
    print(table(["options", *[f"`{suite.name}`" for suite in arguments.suites], "all"], []), flush=True)
    faults = []
    for variant in arguments.variant or VARIANTS:
        counts = []
        for suite in arguments.suites:
            with tempfile.TemporaryDirectory() as scratch:
                runs = run_geo(
                    suite, arguments.seconds, arguments.jobs, Path(scratch, "results"), variant.split()
                )
            right = statuses(suite)
            bad = [run for run in runs if run.contradicts(right[run.problem]) or run.status == "Error"]
            faults += [f"{run.problem} with {variant}: {run.status}" for run in bad]
            counts.append(sum(run.is_decided for run in runs))
        cells = [f"`{variant}`" if variant else "the defaults", *counts, sum(counts)]
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
