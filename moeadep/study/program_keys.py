"""A user's algorithm as the config gives it: its files, its version, and the budgets it keeps."""

import re
import shlex
import shutil
from pathlib import Path

from moeadep.errors import InputError
from moeadep.io.names import digest, file_hash
from moeadep.study.config import AlgorithmKeys
from moeadep.study.records import to_plain
from moeadep.study.run import Budget, Program
from moeadep.study.user_code import file_of

PLACEHOLDER = re.compile(r"\{(\w+)\}")
_FILLED_BY_US = ("instance", "output", "seed", "seconds", "evaluations")


def program_of(keys: AlgorithmKeys) -> Program:
    params = to_plain(dict, keys.params)
    program = Program("", keys.python, keys.command, params)
    if keys.command:
        _check_command(keys.command, params)
    hashes = [file_hash(path) for path in files_of(program)]
    version = digest([keys.python, keys.command, hashes, keys.version, params])
    return Program(version, keys.python, keys.command, params, keys.timeout)


def files_of(program: Program) -> list[Path]:
    """The function's file, or each file that a word of the command names."""
    if program.python:
        return [file_of(program.python)]
    paths = [Path(word) for word in shlex.split(program.command or "") if len(word) < 256]
    return [path.absolute() for path in paths if path.is_file()]


def cannot_keep(program: Program, budget: Budget) -> str | None:
    """Why the program cannot be held to the budget. A function is always held to it."""
    if not program.command:
        return None
    placeholders = PLACEHOLDER.findall(program.command)
    if budget.seconds and "evaluations" in placeholders:
        return "its command has {evaluations}, but the budget is in seconds"
    if not budget.seconds and "seconds" in placeholders:
        return "its command has {seconds}, but the budget is not in seconds"
    if not budget.seconds and "evaluations" not in placeholders:
        return "its command has no {evaluations}, so it cannot learn its budget"
    return None


def _check_command(command: str, params: dict) -> None:
    try:
        first, *_ = shlex.split(command)
    except ValueError as error:
        raise InputError(f"the command {command!r} cannot be split: {error}.") from None
    if not shutil.which(first):
        raise InputError(
            f"the command's program {first} is not found, or not executable. A program in the"
            f" working directory is written ./{Path(first).name}."
        )
    placeholders, known = PLACEHOLDER.findall(command), [*_FILLED_BY_US, *params]
    for name in placeholders:
        if name not in known:
            listed = ", ".join(f"{{{each}}}" for each in known)
            raise InputError(f"the command has {{{name}}}, which is none of {listed}.")
    if "output" not in placeholders:
        raise InputError(f"the command {command!r} must write its result to {{output}}.")
