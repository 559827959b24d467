"""The status that a problem claims for itself, in a comment such as `% Status : Theorem`."""

import re


def stated_status(text: str) -> str | None:
    found = re.search(r"^[^\S\n]*%[^\S\n]*Status[^\S\n]*:[^\S\n]*([A-Za-z]+)", text, re.MULTILINE)
    return found[1] if found else None
