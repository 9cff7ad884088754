"""What each version of an algorithm's results finds on a few generated shops.

Stored runs are keyed by that version. So the workflow and the tests make these short runs, and
stop if the code finds anything else. `python -m moeadep.solvers.known_outputs` prints the hashes.
"""

import hashlib
import itertools
from collections.abc import Iterator

from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import generate
from moeadep.jit.arrays import Integers, Reals
from moeadep.solvers.registry import EXACT, KNOWN, POINTWISE, PROVER_VERSIONS, setting_for

# By algorithm and version. An entry never changes: new results get a new version.
KNOWN_OUTPUTS: dict[tuple[str, int | str], str] = {
    ("moeadep", 1): "1e8be8d3709aea3a",
    ("adaptive", 1): "1d0b5d3a237401dd",
    ("memetic", 1): "5e7d1f7d6d66ddc4",
    ("medadmk", 1): "03156ad9617c0066",
    ("moead", 1): "703251a35f6b3039",
    ("medadmk", 2): "a78d46dc569b0f99",
    ("moead", 2): "19d7855eebb8530d",
    ("nsga2", 1): "7ed12c3d7ef77129",
    ("ripg", 1): "ef25b85764eba6b3",
    ("tp-pls", 1): "a3152ca4db0877d0",
    ("tpii-mutant", 1): "46f0e8f0d14964db",
    ("tpii-two", 1): "65401e15b3dc1738",
    ("lr-integer", 1): "266d8e64d75c3385",
    ("no-difference", 1): "d2933cd85f0f014e",
    ("exact", 1): "8b94e07e428fd84e",
    ("pointwise", 1): "7533f6b27d20681f",
}

# Jobs, machines and generations. The largest shop takes the paths that the others never reach.
_RUNS = ((20, 5, 20_000), (50, 10, 1000), (100, 20, 300), (200, 10, 100), (620, 3, 3))
_RUNS_OF_EACH_SETTING = ((20, 5, 100), (70, 10, 10))
_MEMETIC_RUNS = ((20, 5, 4000), (50, 10, 2000), (100, 20, 1500), (200, 10, 1000))
# Listed here, so that a new level in core/setting.py changes no known output.
_LEVELS = {
    "aggregation": ("ws", "tc"),
    "generators": ("asw", "exc", "ins"),
    "crossover": ("tpii", "obx", "tpii-cr", "obx-cr"),
}


def output_hash(algorithm: str) -> str:
    """A hash of the fronts that an algorithm finds in the short runs above."""
    found = [(points.tolist(), orders.tolist()) for points, orders in _fronts(algorithm)]
    return hashlib.sha256(repr(found).encode()).hexdigest()[:16]


def changed_results(algorithm: str) -> str:
    """The message for an algorithm whose code no longer gives its known output."""
    place = "PROVER_VERSIONS" if algorithm in PROVER_VERSIONS else "its `version`"
    return (
        f"{algorithm} no longer finds what this version of its results found, so its stored runs"
        f" do not hold. Raise {place} in moeadep/solvers/registry.py, or undo the edit."
    )


def _fronts(algorithm: str) -> Iterator[tuple[Reals, Integers]]:
    if algorithm == EXACT:
        from moeadep.solvers.exact import exact_front, prove

        for shop in (_shop(9, 3), _shop(12, 5)):
            points, orders = exact_front(shop)
            yield points, orders
            yield prove(shop, orders[:1, ::-1], gigabytes=2)  # from a poor start, it must find all
        return
    if algorithm == POINTWISE:
        from moeadep.solvers.points import prove_points

        for jobs, machines, nodes in ((9, 3, 10**6), (14, 10, 20_000), (17, 5, 200_000)):
            yield prove_points(_shop(jobs, machines), nodes)[:2]
        return
    known = KNOWN[algorithm]
    for size in _RUNS if known.has_population else _MEMETIC_RUNS:
        yield _run(algorithm, {}, *size)
    factors = [name for name in _LEVELS if name in known.parameters]
    for levels in itertools.product(*(_LEVELS[name] for name in factors)):
        for size in _RUNS_OF_EACH_SETTING:
            yield _run(algorithm, dict(zip(factors, levels, strict=True)), *size)


def _shop(jobs: int, machines: int) -> FlowShop:
    return FlowShop(generate(seed=12345, jobs=jobs, machines=machines))


def _run(
    algorithm: str, parameters: dict[str, str], jobs: int, machines: int, generations: int
) -> tuple[Reals, Integers]:
    solver = KNOWN[algorithm].start(_shop(jobs, machines), setting_for(algorithm, parameters), 7)
    solver.advance(generations)
    return solver.front()


if __name__ == "__main__":
    for name in (*KNOWN, *PROVER_VERSIONS):
        print(name, output_hash(name))
