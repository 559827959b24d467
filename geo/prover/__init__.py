"""From a problem to a checked result: schedule, processes and limits."""
