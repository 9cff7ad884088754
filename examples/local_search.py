#!/usr/bin/env python3
"""A Pareto local search for makespan and flowtime, as a command. It needs no library.

algorithms:
  - {name: Local search, command: "examples/local_search.py {instance} {output} {seed} {seconds}"}
"""

import random
import sys
import time
from pathlib import Path

Order = list[int]
Point = tuple[float, float]


def evaluate(times: list[list[float]], order: Order) -> Point:
    free, flowtime = [0.0] * len(times[0]), 0.0
    for job in order:
        end = 0.0
        for machine, duration in enumerate(times[job]):
            end = free[machine] = max(end, free[machine]) + duration
        flowtime += end
    return free[-1], flowtime


def covers(a: Point, b: Point) -> bool:
    return a[0] <= b[0] and a[1] <= b[1]


def search(times: list[list[float]], seed: int, seconds: float) -> list[Order]:
    dice, jobs = random.Random(seed), len(times)
    first = sorted(range(jobs), key=lambda job: sum(times[job]))
    archive = {evaluate(times, first): first}
    while time.process_time() < seconds:
        order = dice.choice(list(archive.values())).copy()
        for _ in range(dice.choice([1, 2])):
            order.insert(dice.randrange(jobs), order.pop(dice.randrange(jobs)))
        point = evaluate(times, order)
        if not any(covers(other, point) for other in archive):
            archive = {other: kept for other, kept in archive.items() if not covers(point, other)}
            archive[point] = order
    return list(archive.values())


if __name__ == "__main__":
    instance, output, seed, seconds = sys.argv[1:]
    size, *lines = Path(instance).read_text().splitlines()
    rows = [list(map(float, line.split())) for line in lines[: int(size.split()[0])]]
    found = search(rows, int(seed), float(seconds))
    Path(output).write_text("".join(" ".join(str(j + 1) for j in each) + "\n" for each in found))
