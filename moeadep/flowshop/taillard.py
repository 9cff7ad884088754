"""Taillard's 120 benchmark instances (EJOR 64(2), 1993), from his generator and seeds."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from moeadep.jit.arrays import Integers

_MODULUS = 2**31 - 1


class Facts(NamedTuple):
    jobs: int
    machines: int
    seed: int
    total_time: int
    identity_makespan: int
    identity_flowtime: int
    makespan_lower_bound: int
    best_makespan: int
    best_flowtime: int
    best_blocking_makespan: int
    best_no_wait_makespan: int


@cache
def catalogue() -> dict[str, Facts]:
    """ta001 to ta120. The best known values are for reports: no solver reads them."""
    rows, best = _read("taillard.csv"), _read("taillard-best.csv")
    return {
        name: Facts(*(int((row | best[name])[field]) for field in Facts._fields))
        for name, row in rows.items()
    }


def _read(name: str) -> dict[str, dict[str, str]]:
    with (Path(__file__).parent / "data" / name).open(newline="") as file:
        return {row["instance"]: row for row in csv.DictReader(file)}


def generate(seed: int, jobs: int, machines: int) -> Integers:
    """Times from 1 to 99, as jobs × machines."""
    times = []
    for _ in range(jobs * machines):
        seed = 16807 * seed % _MODULUS
        times.append(1 + 99 * seed // _MODULUS)
    return np.reshape(times, (machines, jobs)).T


def times_of(name: str) -> Integers:
    facts = catalogue()[name]
    return generate(facts.seed, facts.jobs, facts.machines)
