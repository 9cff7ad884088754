"""Taillard's files: downloaded and checked, or else regenerated from their seeds."""

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop.taillard import catalogue, times_of
from moeadep.io.atomic import write_atomically
from moeadep.io.cells import split_text
from moeadep.io.layouts import taillard
from moeadep.io.layouts.reading import Request
from moeadep.io.numbers import Numbers
from moeadep.io.text import decode
from moeadep.study.download import UnavailableError, at_hand, download, keep
from moeadep.study.plan import Study


def fetch_instances(study: Study) -> list[str]:
    """Write each instance's file, and return what the user should hear."""
    sources, notices, reachable = study.config["sources"], [], True
    for instance in study.all_instances:
        if instance.content:
            write_atomically(study.instance_file(instance), instance.content)
            notices.append(f"read {instance.description}")
            continue
        name, times = source_name(instance.name), times_of(instance.name)

        def check(content: bytes, expected: np.ndarray = times) -> bool:
            return np.array_equal(_times_in(content), expected.T)

        origin = "at hand" if at_hand(name, study.store, check) else "regenerated"
        if origin == "regenerated" and reachable:
            try:
                keep(
                    name,
                    study.store,
                    download(f"{sources['instances']}/{name}", check, sources["seconds"]),
                )
                origin = "downloaded"
            except UnavailableError as error:
                reachable = False  # wait once, and not for each instance
                notices.append(f"Taillard's instances are regenerated from their seeds ({error}).")
        # The times are equal either way. One writer makes the bytes equal too.
        write_atomically(study.instance_file(instance), taillard_text(instance.name))
        print(f"{instance.name}: {origin}")
    return notices


def source_name(name: str) -> str:
    facts = catalogue()[name]
    return f"tai{facts.jobs}_{facts.machines}_{(int(name[2:]) - 1) % 10}.fsp"


def taillard_text(name: str) -> str:
    facts = catalogue()[name]
    counts = (
        facts.jobs,
        facts.machines,
        facts.seed,
        facts.best_makespan,
        facts.makespan_lower_bound,
    )
    lines = [
        "number of jobs, number of machines, initial seed, upper bound and lower bound :",
        "".join(f"{count:12}" for count in counts),
        "processing times :",
        *("".join(f"{time:3}" for time in row) for row in times_of(name).T),
    ]
    return "\n".join(lines) + "\n"


def _times_in(content: bytes) -> list[list[float]]:
    try:
        sheet = split_text(decode(content))
        reading = taillard.read(sheet.rows, Request(Numbers(sheet, None), None, None, ()))
    except InputError:
        return []
    return reading.times if reading else []
