"""A small table as text, laid out by rich: a head row, a head column, and plain text in every cell.

╭───┬───┬───╮
│ r │ a │ b │
├───┼───┼───┤
│ a │ t │ f │
╰───┴───┴───╯
"""

from collections.abc import Container, Sequence
from io import StringIO
from typing import NamedTuple, Self, TextIO, TypeAlias

from geo.report.terminal import cells, is_unicode, wants_colour, width_of

Cell: TypeAlias = tuple[str, str]  # a text, and its style in rich's words

HEAD = "bold cyan"


class Look(NamedTuple):
    """What the reader's screen can show."""

    width: int = 100
    colour: bool = False
    unicode: bool = True

    @classmethod
    def of(cls, stream: TextIO) -> Self:
        return cls(width_of(stream) or cls().width, wants_colour(stream), is_unicode(stream))


def grid_width(rows: Sequence[Sequence[Cell]]) -> int:
    return sum(max(1, *(cells(text) for text, _ in column)) + 3 for column in zip(*rows, strict=True)) + 1


def grid(rows: Sequence[Sequence[Cell]], look: Look, right: Container[int] = ()) -> str:
    """`right` has the numbers of the columns that are aligned to the right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.ROUNDED if look.unicode else box.ASCII, header_style=HEAD, border_style="dim")
    for number, (text, _) in enumerate(rows[0]):
        table.add_column(Text(text), overflow="fold", justify="right" if number in right else "left")
    for (head, _), *rest in rows[1:]:
        table.add_row(Text(head, HEAD), *(Text(text, style) for text, style in rest))
    page = StringIO()
    console = Console(
        file=page,
        width=look.width,
        height=25,
        force_jupyter=False,
        color_system="standard" if look.colour else None,
    )
    console.print(table)
    return page.getvalue()
