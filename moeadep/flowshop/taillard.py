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


@cache
def catalogue() -> dict[str, Facts]:
    """ta001 to ta120. The best known values are for reports: no solver reads them."""
    with (Path(__file__).parent / "data" / "taillard.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    return {row["instance"]: Facts(*(int(row[field]) for field in Facts._fields)) for row in rows}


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
