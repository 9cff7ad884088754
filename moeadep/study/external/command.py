"""A user's algorithm as a command: it reads an instance from a file, and writes job orders."""

import re
import shlex
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.fronts.pareto import merge
from moeadep.io.orders import read_orders
from moeadep.io.writing import number
from moeadep.study.external.supervisor import Gauges, ending
from moeadep.study.instances import InstanceData
from moeadep.study.records import RunResult
from moeadep.study.run import Budget, Program, Run

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_FILLED_BY_US = ("instance", "output", "seed", "seconds", "evaluations")
_INSTANCE_NAME, _OUTPUT_NAME = "instance.txt", "output.txt"


def check_command(command: str, params: Mapping[str, Any]) -> None:
    try:
        first, *_ = command_words(command, params)
    except ValueError as error:
        raise InputError(f"the command {command!r} cannot be split: {error}.") from None
    if not shutil.which(first):
        raise InputError(
            f"the command's program {first} is not found, or not executable. A program in the"
            f" working directory is written ./{Path(first).name}."
        )
    placeholders, known = _PLACEHOLDER.findall(command), [*_FILLED_BY_US, *params]
    for name in placeholders:
        if name not in known:
            listed = ", ".join(f"{{{each}}}" for each in known)
            raise InputError(f"the command has {{{name}}}, which is none of {listed}.")
    if "output" not in placeholders:
        raise InputError(f"the command {command!r} must write its result to {{output}}.")
    for name in params:
        if name in _FILLED_BY_US:
            raise InputError(f"the study fills {{{name}}} itself. Give the parameter another name.")
        if name not in placeholders:
            raise InputError(
                f"nothing uses the parameter {name}. Put {{{name}}} into the command {command!r},"
                " or remove the parameter."
            )


def cannot_keep(command: str, budget: Budget) -> str | None:
    """Why the command cannot be held to the budget, if it cannot."""
    placeholders = _PLACEHOLDER.findall(command)
    if budget.seconds and "evaluations" in placeholders:
        return "its command has {evaluations}, but the budget is in seconds"
    if not budget.seconds and "seconds" in placeholders:
        return "its command has {seconds}, but the budget is not in seconds"
    if not budget.seconds and "evaluations" not in placeholders:
        return "its command has no {evaluations}, so it cannot learn its budget"
    return None


def command_words(command: str, values: Mapping[str, Any]) -> list[str]:
    """The command's words, with those placeholders filled that have a value."""
    # Split first, so that a value stays within its word, whatever it holds.
    return [
        _PLACEHOLDER.sub(lambda match: str(values.get(match[1], match[0])), word)
        for word in shlex.split(command)
    ]


def words_of_run(program: Program, run: Run, data: InstanceData, folder: Path) -> list[str]:
    """The command line of one run, whose files are in `folder`."""
    values = program.params | {
        "instance": Path(data.file or folder / _INSTANCE_NAME).absolute(),
        "output": folder.absolute() / _OUTPUT_NAME,
        "seed": run.seed,
        "seconds": number(run.offspring_budget.seconds or 0),
        "evaluations": run.offspring_budget.evaluations,
    }
    return command_words(program.command or "", values)


def run_command(
    program: Program, run: Run, data: InstanceData, folder: Path, limit: float
) -> RunResult:
    """In a worker, run the command for at most `limit` seconds, and evaluate its orders."""
    from moeadep.study.external.metering import descendants_seconds  # not on Windows

    problem, gauges, output = data.problem, Gauges(folder), folder / _OUTPUT_NAME
    if not data.file:
        (folder / _INSTANCE_NAME).write_text(instance_text(problem), encoding="utf-8")
    before = descendants_seconds(gauges)
    gauges.allow(limit)
    try:
        status = subprocess.call(words_of_run(program, run, data, folder))
    except OSError as error:
        raise InputError(f"it could not be started ({error.strerror})") from None
    seconds, gauges.is_paused[0] = descendants_seconds(gauges) - before, True
    if status:
        raise InputError(f"it {ending(status)}")
    if not output.is_file() or not output.stat().st_size:
        raise InputError("it wrote no output")
    # The command sees no job names, so its numbers must never be read as names.
    orders = read_orders(output, FlowShop(np.ones((problem.size, 1))))
    points, orders = merge([(problem.evaluate_many(orders), orders)])
    return RunResult(points.tolist(), orders=orders.tolist(), seconds=seconds)


def instance_text(shop: FlowShop) -> str:
    """`n m` and a row for each job. Any further data follows, each kind under its name."""
    blocks = {
        "due_dates": None if shop.due_dates is None else [shop.due_dates],
        "weights": None if shop.weights is None else [shop.weights],
        "release_dates": None if shop.release_dates is None else [shop.release_dates],
        "setup_times": None
        if shop.setup_times is None
        else shop.setup_times.reshape(-1, shop.size),
    }
    lines = [" ".join(map(number, row)) for row in (shop.times.shape, *shop.times)]
    for name, rows in blocks.items():
        if rows is not None:
            lines += [name, *(" ".join(map(number, row)) for row in rows)]
    return "\n".join(lines) + "\n"
