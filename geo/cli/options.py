"""The arguments and options that several commands share, as decorators.

@click.command()
@file_argument
@matcher_option
def command(file: str, matcher: str) -> None: ...
"""

import click

from geo.search.settings import Settings

MATCHERS = ("learning", "backtracking", "consistency", "sat1", "sat2")

# A missing file is an input error like any other, so click does not look for it.
file_argument = click.argument("file", type=click.Path(allow_dash=True, readable=False))
format_option = click.option(
    "--format",
    type=click.Choice(["geo", "tptp"]),
    help="The language of the input.  [default: told from the content]",
)
matcher_option = click.option(
    "--matcher",
    type=click.Choice(MATCHERS),
    default=Settings().matcher,
    show_default=True,
    help="The GCSP solver that answers the matching problems.",
)
filter_option = click.option(
    "--filter",
    "filter_size",
    type=click.IntRange(min=0),
    metavar="S",
    default=Settings().filter_size,
    show_default=True,
    help="Local consistency up to size S before solving; 0 for none.",
)
