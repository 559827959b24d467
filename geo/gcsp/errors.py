"""What is wrong with a GCSP file, and where."""


class FormatError(Exception):
    """`line` and `column` count from 1, and `source_line` is the text of that line."""

    def __init__(self, cause: str, line: int, column: int, source_line: str) -> None:
        super().__init__(cause, line, column, source_line)
        self.cause = cause
        self.line = line
        self.column = column
        self.source_line = source_line

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.cause}"
