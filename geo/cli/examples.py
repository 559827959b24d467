"""`geo examples`: the problems that come with geo, so that an installed copy has something to try."""

import sys
from importlib.resources import files

import click

from geo.report.terminal import width_of
from geo.syntax.status import stated_status

SUFFIX = ".geo"


def examples() -> dict[str, str]:
    """The text of each, by its name."""
    entries = sorted(files("geo.problems").iterdir(), key=lambda entry: entry.name)
    return {
        entry.name.removesuffix(SUFFIX): entry.read_text("utf-8")
        for entry in entries
        if entry.name.endswith(SUFFIX)
    }


def complete(_context: click.Context, _argument: click.Parameter, start: str) -> list[str]:
    return [name for name in examples() if name.startswith(start)]


@click.command("examples")
@click.argument("name", required=False, shell_complete=complete)
def command(name: str | None) -> None:
    """List the bundled problems, or print one.

    \b
    To try one:
      geo examples diamond | geo prove -
    """
    texts = examples()
    if name is None:
        list_examples(texts)
    elif (text := texts.get(name.removesuffix(SUFFIX))) is not None:
        sys.stdout.write(text)
    else:
        from difflib import get_close_matches

        guesses = get_close_matches(name, texts, n=1)
        hint = f"did you mean {guesses[0]}?" if guesses else "`geo examples` lists them"
        raise click.BadParameter(f"there is no example {name!r}: {hint}", param_hint="NAME")


def list_examples(texts: dict[str, str]) -> None:
    width = width_of(sys.stdout)
    longest = max(map(len, texts), default=0)
    for name, text in texts.items():
        title = text.partition("\n")[0].lstrip("% ")
        line = f"{name:<{longest}}  {stated_status(text) or '':<18}  {title}"
        click.echo(line if width is None or len(line) <= width else line[: width - 3] + "...")
