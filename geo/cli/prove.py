"""`geo prove`: look for a proof and for a finite model, check what is found, and print it."""

import os
import sys
from collections.abc import Callable
from itertools import count
from typing import Any

import click

from geo.cli.answer import Answer, exit_code_for
from geo.cli.files import file_name, read_problem, write_whole
from geo.cli.messages import warn
from geo.cli.options import file_argument, format_option, prover_options, writable_file
from geo.logic.theory import Theory
from geo.prover.limits import stopping_on_signals
from geo.prover.options import Options
from geo.prover.outcome import Outcome
from geo.prover.run import Observers, Run
from geo.prover.status import Stop, stop_for
from geo.report.terminal import is_terminal
from geo.search.events import Event


@click.command("prove")
@file_argument
@format_option
@click.option("--trace", is_flag=True, help="Show the search, step by step, on standard error.")
@click.option("--stats", is_flag=True, help="Show the counters, and where the time went.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object, and nothing else.")
@click.option(
    "--output",
    type=click.Choice(["text", "tstp", "none"]),
    help="The form of the model or proof.  [default: text for .geo, tstp for TPTP]",
)
@writable_file("--certificate", "Write the model or proof for `geo check`.")
@writable_file("--html", "Write a page on which to explore the run.")
@click.option(
    "--dump-matchings",
    type=click.Path(file_okay=False, writable=True),
    metavar="DIR",
    help="Write the run's hard matching problems as GCSP files.",
)
@prover_options
def command(
    file: str,
    format: str | None,
    trace: bool,
    stats: bool,
    as_json: bool,
    output: str | None,
    certificate: str | None,
    html: str | None,
    dump_matchings: str | None,
    **options: Any,
) -> None:
    """Look for a proof and for a finite model.

    FILE is in the .geo language or the TPTP's, and may be - for standard input. The exit code is 0 if the
    problem is decided, 1 if not, 2 for bad input, 3 for an internal error and 130 if interrupted.
    """
    for path in (certificate, html):
        if path and os.path.isfile(path) and os.path.isfile(file) and os.path.samefile(path, file):
            raise click.UsageError(f"{click.format_filename(path)} is the problem itself.")
    name = os.path.splitext(os.path.basename(file_name(file)))[0]
    audience = Audience(trace, keeps_events=html is not None)
    collector = matching_collector(dump_matchings, name) if dump_matchings else None
    listen = audience.listen if trace or html else None
    run = Run(name, Options(**options), Observers(listen, collector, audience.tick))
    try:
        with stopping_on_signals():
            outcome = solved(run, file, format, audience)
            answer = Answer(outcome, run.limits, output)
            try:
                (answer.print_json if as_json else answer.print_text)(stats)
            finally:  # a reader that has seen enough and closed the pipe still wants its files
                write_files(outcome, audience, certificate, html)
    except Stop as stop:
        sys.exit(exit_code_for(stop.status))
    sys.exit(answer.exit_code)


class Audience:
    """Whatever follows the run as it goes: the trace or the status line, and the page's record."""

    def __init__(self, traces: bool, keeps_events: bool) -> None:
        self.traces = traces
        self.keeps_events = keeps_events
        self.status_line = None
        if is_terminal(sys.stderr) and not traces:
            from geo.cli.status_line import StatusLine

            self.status_line = StatusLine()
        self.tick = self.status_line.update if self.status_line else None

    def listen(self, theory: Theory) -> Callable[[list[Event]], object]:
        from geo.report.trace import Trace

        return Trace(theory, sys.stderr).show


def solved(run: Run, file: str, format: str | None, audience: Audience) -> Outcome:
    try:
        return run.solve(lambda poll: read_problem(file, format, poll))
    except Stop as stop:
        return run.stopped(stop)
    except BrokenPipeError:
        raise
    except Exception as error:
        return run.stopped(stop_for(error))
    finally:
        if audience.status_line:
            audience.status_line.clear()


def matching_collector(folder: str, name: str) -> Callable[[str], None]:
    """Files that are there already stay. A full disk costs the files, and not the answer."""
    os.makedirs(folder, exist_ok=True)
    paths = (os.path.join(folder, f"{name}-{number:03}.gcsp") for number in count(1))

    def collect(text: str) -> None:
        try:
            write_whole(next(path for path in paths if not os.path.lexists(path)), text)
        except OSError as error:
            warn(f"{error.filename}: {error.strerror}")

    return collect


def write_files(outcome: Outcome, audience: Audience, certificate: str | None, html: str | None) -> None:
    if certificate and outcome.evidence is None:
        warn(f"there is no answer to certify, so {certificate} is not written")
    elif certificate:
        from geo.check.certificate import Certificate, certificate_text

        evidence = outcome.findings()[2]
        write_whole(certificate, certificate_text(Certificate(outcome.name, outcome.status.value, evidence)))
