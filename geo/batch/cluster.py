"""A batch on Dask distributed. Each problem travels with its includes, so the workers need no shared disk.

A worker treats a problem as this machine would: in a process of its own, under the limits. If the worker
dies, the scheduler gives its problems to another.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, Final

import distributed

from geo.batch.entries import Entry, Line
from geo.batch.local import lost, solve_bundle, solve_locally
from geo.logic.errors import InputError
from geo.prover.options import Options
from geo.prover.status import Status, Stop
from geo.syntax.reader import Bundle, gather

CONNECTION_SECONDS: Final = 10
INTERVAL: Final = 0.25

dask: Any = distributed  # most of it has no annotations


def solve_on_cluster(
    address: str, entries: Iterable[Entry], options: Options, tick: Callable[[], object]
) -> Iterator[Line]:
    """`options.jobs` bounds the problems under way; by default two for each thread of the workers."""
    waiting = iter(entries)
    under_way: dict[Any, Entry] = {}
    with connected(address) as client:
        while True:
            room = options.jobs or max(2 * sum(client.nthreads().values()), 1)
            while len(under_way) < room and (entry := next(waiting, None)):
                try:
                    bundle = gather(entry.file)
                except InputError:  # there is nothing to send, and a local run says why
                    yield from solve_locally([entry], options)
                else:
                    parcel = Parcel(entry, bundle, options)
                    under_way[client.submit(solve_on_worker, parcel, pure=False)] = entry
            if not under_way:
                return
            with suppress(TimeoutError):
                dask.wait(list(under_way), timeout=INTERVAL, return_when="FIRST_COMPLETED")
            for future in [future for future in under_way if future.done()]:
                yield line_of(future, under_way.pop(future), options)
            tick()


class Parcel:
    """Dask looks into the tuples among a task's arguments, and leaves an object such as this alone."""

    def __init__(self, entry: Entry, bundle: Bundle, options: Options) -> None:
        self.entry = entry
        self.bundle = bundle
        self.options = options


def solve_on_worker(parcel: Parcel) -> Line:
    return solve_bundle(parcel.entry, parcel.bundle, parcel.options, dask.get_worker().state.nthreads)


def connected(address: str) -> Any:
    try:
        return dask.Client(address, timeout=CONNECTION_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler: {error}", address) from None


def line_of(future: Any, entry: Entry, options: Options) -> Line:
    """A problem that took several workers with it gets a line for that. Other faults are the cluster's."""
    try:
        line: Line = future.result()
    except dask.KilledWorker:
        return lost(entry, options, Stop(Status.ERROR, "No answer: every worker that took the problem died."))
    except Exception as error:
        raise InputError(f"the cluster failed: {type(error).__name__}: {error}", entry.file) from None
    return line
