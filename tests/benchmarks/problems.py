"""Problems that are no flow shops: a steel line, a salesman and a quadratic assignment."""

import csv
import io
import json
import tarfile

import numba
import numpy as np

from moeadep import Problem


def line(delays, durations, due, idle_gas, gas=0.0, price=1.0):
    """Job b starts `delays[a, b]` after job a, and the line burns `idle_gas[a, b]` between them."""

    @numba.njit
    def evaluate(order):
        start, burnt, previous = 0.0, gas, order[0]
        tardiness = max(0.0, durations[previous] - due[previous])
        for job in order[1:]:
            start += delays[previous, job]
            burnt += idle_gas[previous, job]
            tardiness += max(0.0, start + durations[job] - due[job])
            previous = job
        return np.rint(100 * tardiness) / 100, np.rint(100 * price * burnt) / 100

    return Problem(len(due), ("tardiness", "energy"), evaluate)


def steel_line(archive, number):
    """One of the 24 order books, and its 60 published runs as (front, orders)."""
    with tarfile.open(archive) as files:
        folder = "instances/real-case"
        inputs = files.extractfile(f"{folder}/inputs/data-json/instance{number}_parameters.json")
        data = json.load(inputs)["Parameters"]
        outputs = files.extractfile(f"{folder}/outputs/data-csv/instance{number}-30exec-15s.csv")
        rows = list(csv.DictReader(io.TextIOWrapper(outputs, "utf-8"), delimiter=";"))
    problem = line(
        delays=np.array(data["WaitingTime"], float),
        durations=np.array(data["ProcessTimeTotal"], float),
        due=24 * (np.array(data["DueDates"], float) + 1),
        idle_gas=np.array(data["VolumeGasIdleTime"], float),
        gas=float(sum(data["VolumeGasByJob"])),
        price=float(data["CostNaturalGas"]),
    )
    return problem, [
        (
            np.array([point.split() for point in row["CostFunctions"].split("|")], float),
            np.array([order.split(",") for order in row["Solutions"].split("|")], int),
        )
        for row in rows
    ]


def salesman(n, seed):
    """One round trip, measured on two maps of random cities."""
    cities = np.random.default_rng(seed).integers(0, 4000, (2, n, 2))
    offsets = cities[:, :, np.newaxis] - cities[:, np.newaxis]
    first, second = np.rint(np.sqrt((offsets**2).sum(axis=3))).astype(np.int32)

    @numba.njit
    def evaluate(order):
        a, b, previous = 0, 0, order[-1]
        for city in order:
            a, b, previous = a + first[previous, city], b + second[previous, city], city
        return a, b

    return Problem(n, ("first map", "second map"), evaluate)


def assignment(n, seed):
    """Facility `order[i]` stands at site i. There are two kinds of random flow between them."""
    rng = np.random.default_rng(seed)
    distances, first, second = (np.triu(table, 1) for table in rng.integers(0, 100, (3, n, n)))
    first, second = first + first.T, second + second.T

    @numba.njit
    def evaluate(order):
        a, b = 0, 0
        for i in range(n):
            for j in range(i + 1, n):
                a += distances[i, j] * first[order[i], order[j]]
                b += distances[i, j] * second[order[i], order[j]]
        return a, b

    return Problem(n, ("first flow", "second flow"), evaluate)
