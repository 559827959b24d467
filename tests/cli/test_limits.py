"""Signals, the system's limits, closed pipes, full disks and terminals."""

import os
import pty
import re
import resource
import signal
import subprocess
import termios
from contextlib import suppress

import pytest

from tests.running import (
    ENDLESS,
    GEO,
    PROBLEMS,
    THEOREM,
    descendants,
    environment,
    eventually,
    geo,
    is_gone,
    started,
    szs_lines,
)

needs_full_device = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")


@pytest.fixture
def endless(tmp_path):
    (tmp_path / "endless.geo").write_text(ENDLESS)
    return tmp_path / "endless.geo"


@pytest.mark.parametrize(
    ("number", "send", "status", "code"),
    [
        (signal.SIGINT, os.killpg, "User", 130),
        (signal.SIGTERM, os.kill, "User", 130),
        (signal.SIGTERM, os.killpg, "User", 130),
        (signal.SIGXCPU, os.kill, "Timeout", 1),
    ],
)
def test_a_signal_gives_one_status_line_and_leaves_no_process(endless, number, send, status, code):
    with started("prove", endless, "-j", "2", start_new_session=True) as process:
        jobs = descendants(process, 2)
        send(process.pid, number)
        output, errors = process.communicate()
    assert (szs_lines(output), errors) == ([f"% SZS status {status} for endless"], "")
    assert process.returncode == code
    assert all(map(is_gone, jobs))


def test_no_job_outlives_a_killed_geo(endless):
    with started("prove", endless, "-j", "2", "-t", "0") as process:
        jobs = descendants(process, 2)
        process.kill()
    assert eventually(lambda: all(map(is_gone, jobs)))


def test_the_time_limit_holds_while_the_input_never_ends():
    with started("prove", "-", "-t", "0.2", stdin=subprocess.PIPE) as process:
        assert process.wait(60) == 1
        assert szs_lines(process.stdout.read()) == ["% SZS status Timeout for stdin"]


def test_the_systems_cpu_limit(endless):
    run = geo("prove", endless, "-j", "1", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (1, 1)))
    assert (szs_lines(run.stdout), run.returncode) == (["% SZS status Timeout for endless"], 1)


def test_the_memory_limit():
    facts = "".join(f"#_t c{number}." for number in range(200))
    run = geo("prove", "-", "--memory-limit", "30", text=f"{facts} | p_t(W, X, Y, Z). p_f(X, X, X, X) | q_t.")
    assert (szs_lines(run.stdout), run.returncode) == (["% SZS status MemoryOut for stdin"], 1)


def test_a_closed_pipe_is_quiet_and_the_certificate_is_written(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    run = geo("prove", "-", "--certificate", tmp_path / "proof.json", text=THEOREM, stdout=writing)
    os.close(writing)
    assert (run.returncode, run.stderr) == (141, "")
    assert (tmp_path / "proof.json").exists()


def test_a_trace_ends_with_its_reader(endless):
    with started("prove", endless, "--trace", "-t", "0") as process:
        assert "strategy" in process.stderr.readline()
        process.stderr.close()
        assert process.wait(60) == 141


@needs_full_device
@pytest.mark.parametrize("command", ["prove", "translate"])
def test_a_full_disk_under_standard_output(command):
    with open("/dev/full", "w") as full:
        run = geo(command, "-", text=THEOREM, stdout=full)
    assert (run.returncode, run.stderr) == (2, "error: cannot write the output: No space left on device\n")


@needs_full_device
def test_a_full_disk_under_the_trace_does_not_cost_the_answer():
    with open("/dev/full", "w") as full:
        run = geo("prove", "-", "--trace", text=THEOREM, stderr=full)
    assert (szs_lines(run.stdout), run.returncode) == (["% SZS status Theorem for stdin"], 0)


def test_a_file_that_does_not_fit_keeps_what_it_had(tmp_path):
    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))

    (tmp_path / "proof.json").write_text("old")
    options = ["--certificate", tmp_path / "proof.json"]
    run = geo(
        "prove", "-", *options, text=THEOREM, preexec_fn=little_room, env={"PYTHONDONTWRITEBYTECODE": "1"}
    )
    assert (szs_lines(run.stdout), run.returncode) == (["% SZS status Theorem for stdin"], 2)
    assert "proof.json: cannot be written" in run.stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("proof.json", "old")]


def on_terminal(*arguments, columns=80, **env):
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, columns))
    command = [*GEO, *map(str, arguments)]
    with subprocess.Popen(command, stdout=theirs, stderr=theirs, env=environment(**env)):
        os.close(theirs)
        screen = b""
        with suppress(OSError):
            while data := os.read(ours, 65536):
                screen += data
    os.close(ours)
    return screen.decode().replace("\r\n", "\n")


def test_a_terminal_gets_colour_but_not_in_the_status_line():
    screen = on_terminal("prove", "--trace", PROBLEMS / "reciprocal.geo")
    trace, answer = screen.split("\n% SZS status Satisfiable for reciprocal\n")
    assert "\x1b[" in trace
    assert "\x1b[" in answer


def test_a_narrow_terminal_without_colour():
    screen = on_terminal("prove", "--trace", PROBLEMS / "reciprocal.geo", columns=40, NO_COLOR="1")
    assert "\x1b" not in screen
    trace, answer = screen.split("% SZS status")
    assert max(map(len, trace.splitlines() + answer.splitlines()[2:])) <= 40


def test_a_long_run_shows_a_status_line_and_erases_it(endless):
    screen = on_terminal("prove", endless, "-t", "2", "-j", "1")
    assert re.search(r"[\d,]+ conflicts", screen)
    assert screen.rpartition("\r\x1b[K")[2].startswith("% SZS status Timeout")
