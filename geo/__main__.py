"""`python -m geo` is the `geo` command."""

from geo.cli.main import main

main(prog_name="geo")
