"""What each part of the memetic solver earns: python -m tests.benchmarks.ablation

The shops come from Taillard's generator with seeds that his benchmark does not use.
"""

import itertools
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from moeadep import FlowShop
from moeadep.flowshop.taillard import generate
from moeadep.metrics import hypervolume, nondominated, weak_coverage
from moeadep.solvers.memetic.search import Memetic

SIZES = [(20, 20), (50, 5), (50, 20), (100, 10), (100, 20), (200, 10)]
VARIANTS = ["nothing", "makespan_beams", "rebuilding", "iterated_greedy"]
SHOPS = list(itertools.product(SIZES, range(111_111_111, 600_000_000, 111_111_111)))


def front(task):
    without, (size, seed) = task
    search = Memetic(FlowShop(generate(seed, *size)), None, 1, without=[without])
    search.advance(round(10_000 * (size[0] / size[1]) ** 0.5))
    return search.front()[0]


def shortfalls(own, best):
    """In per cent: hypervolume lost, best points missed, and each end's gap."""
    low, span = best.min(axis=0), np.maximum(np.ptp(best, axis=0), 1)
    kept = hypervolume((own - low) / span, 1.1) / hypervolume((best - low) / span, 1.1)
    return 100 * np.array([1 - kept, 1 - weak_coverage(own, best), *(own.min(axis=0) / low - 1)])


def report(fronts):
    best = {s: nondominated(np.vstack([fronts[v, s] for v in VARIANTS])) for s in SHOPS}
    found = {v: np.array([shortfalls(fronts[v, s], best[s]) for s in SHOPS]) for v in VARIANTS}
    print("| Without | HV lost, % | Best points missed, % | Makespan end, % | Flowtime end, % |")
    for variant, own in found.items():
        errors = (own - found["nothing"]).std(axis=0, ddof=1) / len(own) ** 0.5  # paired by shop
        cells = []
        for mean, error, digits in zip(own.mean(axis=0), errors, (1, 0, 2, 2), strict=True):
            cells.append(f"{mean:.{digits}f}")
            if variant != "nothing":
                cells[-1] += f" ± {error:.{digits}f}"
        print(f"| {variant} | {' | '.join(cells)} |")


def main():
    Memetic(FlowShop(generate(1, 8, 3)), None, 1).advance(1000)
    tasks = list(itertools.product(VARIANTS, SHOPS))
    with ProcessPoolExecutor() as pool:
        report(dict(zip(tasks, pool.map(front, tasks), strict=True)))


if __name__ == "__main__":
    main()
