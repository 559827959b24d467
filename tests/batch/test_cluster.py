"""A real scheduler and two workers, all on loopback."""

import json
import subprocess
import sys
from contextlib import ExitStack

import psutil
import pytest

from tests.running import ENDLESS, descendants, eventually, is_gone, started

pytest.importorskip("distributed")

# Left to itself, Dask finds the machine's address by pointing a socket at a public one.
SERVER = """
import asyncio, sys, distributed, distributed.comm.inproc
distributed.comm.inproc.global_manager._ip = "127.0.0.1"
LOOPBACK = dict(host="127.0.0.1", dashboard=False, dashboard_address="127.0.0.1:0")
async def serve():
    async with distributed.{} as server:
        print(server.address, flush=True)
        await server.finished()
asyncio.run(serve())
"""
SCHEDULER = SERVER.format("Scheduler(port=0, **LOOPBACK)")
WORKER = SERVER.format("Worker(sys.argv[1], nthreads=1, local_directory='.', **LOOPBACK)")


@pytest.fixture
def cluster(tmp_path):
    (tmp_path / "elsewhere").mkdir()
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-c", *arguments]
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
            process = stack.enter_context(
                subprocess.Popen(command, cwd=tmp_path / "elsewhere", text=True, **pipes)
            )
            stack.callback(process.kill)
            return process

        address = start(SCHEDULER).stdout.readline().strip()
        assert address.startswith("tcp://127.0.0.1:")
        workers = [start(WORKER, address) for _ in range(2)]
        assert all(worker.stdout.readline() for worker in workers)
        yield address, workers


def test_a_batch_survives_a_killed_worker_and_needs_no_shared_disk(tmp_path, cluster):
    address, workers = cluster
    # The paths are relative, and the workers are in another folder.
    (tmp_path / "suite").mkdir()
    (tmp_path / "suite/rules.ax").write_text("fof(rule, axiom, p => q).")
    for number in range(2):
        (tmp_path / f"suite/endless{number}.geo").write_text(ENDLESS)
    for number in range(4):
        (tmp_path / f"suite/goal{number}.p").write_text("include('rules.ax'). fof(c, conjecture, ~q => ~p).")
    options = ["-t", "2", "--scheduler", address, "--results", "out.jsonl"]
    with started("batch", "suite", *options, cwd=tmp_path) as batch:
        victim = eventually(
            lambda: next(
                (each for each in workers if len(psutil.Process(each.pid).children(True)) == 2), None
            )
        )
        orphans = descendants(victim, 2)
        victim.kill()
        _, errors = batch.communicate(timeout=120)
    assert batch.returncode == 0, errors
    lines = [json.loads(line) for line in (tmp_path / "out.jsonl").read_text().splitlines()]
    expected = [(f"endless{n}", "Timeout") for n in range(2)] + [(f"goal{n}", "Theorem") for n in range(4)]
    assert sorted((line["problem"], line["status"]) for line in lines) == expected
    assert all(map(is_gone, orphans))
