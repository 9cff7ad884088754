"""The frame of each script of the workflow: its arguments, its log, and its errors."""

import argparse
import inspect
import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any

from moeadep.io.messages import LOG, plain_errors
from moeadep.study.records import from_json

_PLAIN = {str: str, int: int, float: float, Path: Path, Path | None: Path}


def job(function: Callable[..., None]) -> None:
    """Call the function with `--name value` for each of its parameters, as the rule gives them.

    A record comes as JSON. Notices go to the terminal and to `--log`, and details to the log alone.
    """
    parser = argparse.ArgumentParser(description=function.__doc__, allow_abbrev=False)
    parameters = inspect.signature(function).parameters
    if "log" not in parameters:
        parser.add_argument("--log", type=Path, required=True)
    for name, parameter in parameters.items():
        options = _options(parameter.annotation)
        if parameter.default is parameter.empty:
            options["required"] = True
        else:
            options["default"] = parameter.default
        parser.add_argument(f"--{name.replace('_', '-')}", **options)
    arguments = vars(parser.parse_args())
    with plain_errors():
        LOG.addHandler(logging.FileHandler(arguments["log"], "w", encoding="utf-8"))
        try:
            function(**{name: arguments[name] for name in parameters})
        except Exception:
            LOG.info("The job failed.", exc_info=True)
            raise


def _options(kind: Any) -> dict[str, Any]:
    if kind == list[Path]:
        return {"type": Path, "nargs": "*"}
    if kind in _PLAIN:
        return {"type": _PLAIN[kind], "nargs": "?"}  # an empty input leaves the flag bare
    return {"type": lambda text: from_json(kind, text)}
