"""The size limit of setup times, which grow with the square of the number of jobs."""

from moeadep.errors import InputError

MAX_SETUPS = 10_000_000


def check_setup_size(jobs: int, tables: int) -> None:
    """`tables` is the number of machines, or 1 if they share one table."""
    if tables * jobs * jobs > MAX_SETUPS:
        advice = "Plan fewer jobs at a time"
        if tables > 1:
            advice += ", or give one table for all machines"
        raise InputError(
            f"{tables} × {jobs:,} × {jobs:,} setup times are beyond the limit of "
            f"{MAX_SETUPS:,}. {advice}."
        )
