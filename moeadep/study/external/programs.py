"""A user's algorithm as the config gives it: its checks, and its part of a run's key."""

import ast
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from moeadep.errors import InputError
from moeadep.io.names import digest, file_hash
from moeadep.study.config import AlgorithmKeys
from moeadep.study.external.command import check_command, command_words
from moeadep.study.external.journal import files_behind, files_named
from moeadep.study.external.user_code import home_of
from moeadep.study.records import to_plain
from moeadep.study.run import Program


def program_of(keys: AlgorithmKeys) -> Program:
    params = to_plain(dict, keys.params)
    if keys.command:
        check_command(keys.command, params)
        own, named = [], files_named(command_words(keys.command, params))
    else:
        _check_function(keys.python or "", params)
        own = [home_of(keys.python or "").file]
        named = [text for text in texts_in(params) if os.path.isfile(text)]  # noqa: PTH113

    def version(files: Iterable[Path]) -> str:
        hashes = list(map(file_hash, files))
        return digest([keys.python, keys.command, hashes, keys.version, params])

    released = version([*own, *map(Path, named)])
    return Program(version(own), released, keys.python, keys.command, params)


def watched_by_command(program: Program, watch: Iterable[str]) -> str:
    """In words, what counts as the code of a command before it has run."""
    words = command_words(program.command or "", program.params)
    files = [os.path.basename(file) for file in files_behind(words)]  # noqa: PTH119
    return ", ".join(dict.fromkeys([Path(words[0]).name, *files, *watch]))


def texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from texts_in(item)


def _check_function(target: str, params: Iterable[str]) -> None:
    """Refuse a parameter that the function does not take, by its text: it is not imported here."""
    file, name = home_of(target).file, target.rpartition(":")[2]
    try:
        body = ast.parse(file.read_bytes()).body
    except (SyntaxError, ValueError):  # the worker names the fault, or it is a compiled module
        return
    found = [each for each in body if isinstance(each, ast.FunctionDef) and each.name == name]
    if not found or found[-1].decorator_list:
        return
    arguments = found[-1].args
    named = [each.arg for each in (*arguments.args, *arguments.kwonlyargs)]
    for param in params:
        if param not in named and not arguments.kwarg:
            raise InputError(f"{target} takes no parameter {param}. Add it there, or remove it.")
