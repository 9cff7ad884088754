"""How busy `paper` keeps 200 cores: python -m tests.benchmarks.cluster

Each kind of run is timed on a few generations, and the real batches are then scheduled
as Snakemake would: the winner's wait for the whole calibration.
"""

import heapq
import time
from concurrent.futures import ProcessPoolExecutor

from moeadep import read_instance
from moeadep.solvers.registry import KNOWN
from moeadep.study.config import load_config
from moeadep.study.plan import Study
from moeadep.study.run import EXACT

CORES, START_SECONDS, CALIBRATE_SECONDS = 200, 5, 30


def kind(run):
    """q and pm hardly change the cost, so runs that differ only in those count as one kind."""
    setting = run.setting
    return (
        run.algorithm,
        run.instance.problem,
        setting.aggregation,
        setting.generators,
        setting.crossover,
    )


def seconds_of(run):
    if run.algorithm == EXACT:
        return run.work
    search = KNOWN[run.algorithm].start(read_instance(run.instance.name), run.setting, run.seed)
    search.advance(2000)
    began = time.perf_counter()
    search.advance(1000)
    return (time.perf_counter() - began) * run.generations / 1000


def schedule(free, durations, ready=0.0):
    """Give each job to the core that is free first, and return when the last one ends."""
    end = ready
    for duration in durations:
        finish = max(heapq.heappop(free), ready) + START_SECONDS + duration
        heapq.heappush(free, finish)
        end = max(end, finish)
    return end


def main():
    batches = Study(load_config({"study": "paper", "stand_in": False})).batches
    samples = {kind(run): run for batch in batches.values() for run in batch}
    with ProcessPoolExecutor(2) as pool:
        cost = dict(zip(samples, pool.map(seconds_of, samples.values()), strict=True))
    seconds = {name: sum(cost[kind(run)] for run in batch) for name, batch in batches.items()}
    free, last = [0.0] * CORES, [name for name in seconds if name.startswith("winner")]
    calibrated = schedule(free, [seconds[name] for name in seconds if name not in last])
    end = schedule(free, [seconds[name] for name in last], calibrated + CALIBRATE_SECONDS)
    total = sum(seconds.values())
    print(
        f"{len(batches)} batches, {total / 3600:.0f} core-hours, {end / 60:.0f} minutes on {CORES}"
        f" cores, {total / (CORES * end):.0%} busy"
    )


if __name__ == "__main__":
    main()
