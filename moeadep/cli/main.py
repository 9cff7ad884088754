"""The `moeadep` command."""

import sys

from cyclopts import App, CycloptsError, Parameter

from moeadep import __version__
from moeadep.cli.comparing import compare, verify
from moeadep.cli.reproduce import reproduce
from moeadep.cli.solving import best, evaluate, exact, prove, solve
from moeadep.errors import InputError
from moeadep.io.messages import plain_errors

app = App(
    name="moeadep",
    help="Multi-objective flow shop scheduling, and a reproduction of the MOEA/DEP paper.",
    version=__version__,
    default_parameter=Parameter(negative=(), show_default=None),
)
for command in (solve, exact, prove, evaluate, verify, compare, best, reproduce):
    app.command(command)


def main(arguments: list[str] | None = None) -> None:
    with plain_errors():
        try:
            command, bound, _ = app.parse_args(
                sys.argv[1:] if arguments is None else arguments,
                print_error=False,
                exit_on_error=False,
            )
        except CycloptsError as error:
            error.verbose = False
            raise InputError(f"{error} See --help.") from None
        command(*bound.args, **bound.kwargs)
