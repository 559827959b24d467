"""The geo command, one file for each subcommand."""
