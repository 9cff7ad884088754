"""RIPG, the restarted iterated Pareto greedy of Minella, Ruiz and Ciavotta (2011).

docs/rivals.md describes it, with what we had to choose.
"""

from typing import NamedTuple, cast

import numpy as np

from moeadep.core.limits import MAX_POINTS
from moeadep.flowshop.shop import FlowShop
from moeadep.jit.arrays import Integers, Orders, Reals, blank_orders, padded_orders, signed
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy
from moeadep.jit.references import Reference
from moeadep.jit.rng import Rng, below, random_order, take
from moeadep.solvers.archive import SortedArchive, add, clear, crowding, is_new, sorted_front
from moeadep.solvers.insertion.search import (
    InsertionSearch,
    Mover,
    Pauses,
    assign,
    insert,
    offer_order,
    offer_places,
    remove,
)

BLOCK = 5  # jobs that the greedy phase removes
REACH = 5  # places to either side, at which the local search tries a job
PATIENCE = 2  # times n: the rounds without a change of size after which it restarts
RESTART_ORDERS = 100
PARTIAL_ORDERS = 200  # the most that are kept of one length


class RipgRun(NamedTuple):
    n: int
    rng: Rng
    mover: Mover
    archive: SortedArchive  # what the working sets before the last restart held
    working: SortedArchive  # its `visits` count the times that each order was selected
    odd: SortedArchive  # partial orders that lack an odd number of jobs
    even: SortedArchive
    block: Orders  # the removed jobs, of which the last goes back first
    # One number each.
    missing: Integers  # the jobs that the partial orders lack
    extended: Integers  # the partial orders that have had the next job
    last_size: Integers  # of the working set
    stalled: Integers  # the rounds for which it has had that size
    # The rest is scratch.
    order: Orders
    members: Integers
    distances: Reals


class Ripg(InsertionSearch):
    def __init__(
        self,
        shop: FlowShop,
        setting: object,
        seed: int,
        initial: Integers | None = None,
        max_points: int = MAX_POINTS,
    ) -> None:
        super().__init__(shop, seed, max_points)
        sizes = self.capacity, PARTIAL_ORDERS, PARTIAL_ORDERS
        working, odd, even = map(self.new_archive, sizes)
        block, order = blank_orders(2, self.n)
        missing, extended, last_size, stalled = np.zeros((4, 1), np.int64)
        state = RipgRun(
            self.n,
            self.rng,
            self.mover,
            self.archive,
            working,
            odd,
            even,
            block,
            missing,
            extended,
            last_size,
            stalled,
            order,
            members=np.zeros(self.capacity, np.int64),
            distances=np.zeros(self.capacity),
        )
        self.state = cast(RipgRun, Reference(state))
        if initial is not None:
            self.offer(initial, working)
        _rounds(self.state, 0)  # loads the kernels before the clock starts

    def search(self) -> Pauses:
        for objective in range(self.k):
            order = yield from self.neh(objective)
            self.offer(order[np.newaxis], self.state.working)
            _remove_block(self.state, padded_orders(order, self.n)[0])
            while not _greedy_phase(self.state, self.budget):
                yield
        _remove_block(self.state, self.state.working.orders[_select(self.state)])
        while True:
            _rounds(self.state, self.budget)
            yield

    def front(self) -> tuple[Reals, Integers]:
        """The archive and the working set together. Looking at them changes neither."""
        parts = self.archive, self.state.working
        capacity = min(self.capacity, sum(part.size[0] for part in parts) + 1)
        both = self.new_archive(capacity)._replace(work=np.zeros(1, np.int64))
        for part in parts:
            self.offer(part.orders[part.rows[: part.size[0]], : self.n], both)
        return sorted_front(both, self.n, self.columns)


@kernel
def _rounds(state: RipgRun, budget: int) -> None:
    """Go on with the greedy phase that has begun, and with further rounds, up to the budget."""
    working = state.working
    while state.missing[0] and _greedy_phase(state, budget):
        _local_search(state, _select(state))
        state.stalled[0] = state.stalled[0] + 1 if working.size[0] == state.last_size[0] else 0
        if state.stalled[0] >= PATIENCE * state.n:
            _restart(state)
        state.last_size[0] = working.size[0]
        _remove_block(state, working.orders[_select(state)])


@kernel
def _select(state: RipgRun) -> int:
    """The row of the order with the most crowding distance for the times that it was selected."""
    working, size, distances = state.working, state.working.size[0], state.distances
    for member in range(size):
        state.members[member] = member
    crowding(working.values, state.members[:size], distances)
    largest = 0.0  # the ends get the largest finite distance
    for member in range(size):
        largest = max(largest, distances[member] if distances[member] < np.inf else 0.0)
    best, most = 0, -1.0
    for member in range(size):
        row = working.rows[member]
        fitness = min(distances[member], largest or 1.0) / (1 + working.visits[row])
        if fitness > most:
            best, most = row, fitness
    working.visits[best] += 1
    working.work[0] += size * (10 if len(working.values) == 2 else 60 * len(working.values))
    return best


@kernel
def _remove_block(state: RipgRun, order: Orders) -> None:
    """Start a greedy phase, with the order less a random block as its one partial order."""
    size = min(BLOCK, state.n - 1)
    start = below(state.rng, state.n - size + 1)
    for k in range(size):
        state.block[size - 1 - k] = order[start + k]
    partial = state.odd if size % 2 else state.even
    rest = partial.orders[partial.rows[0]]
    copy(rest, 0, order, 0, start)
    copy(rest, start, order, start + size, state.n - size - start)
    partial.size[0], state.missing[0] = 1, size


@kernel
def _greedy_phase(state: RipgRun, budget: int) -> bool:
    """Put each removed job at every place of every partial order, and keep the non-dominated.

    The whole orders join the working set. Returns whether the budget let it finish.
    """
    while state.missing[0]:
        if state.working.work[0] >= budget:
            return False
        missing, length = state.missing[0], state.n - state.missing[0]
        shorter = state.odd if missing % 2 else state.even
        longer = state.even if missing % 2 else state.odd
        assign(state.mover.schedule, shorter.orders[shorter.rows[state.extended[0]]], length)
        job, kept = signed(state.block[missing - 1]), state.working if missing == 1 else longer
        offer_places(state.mover, job, signed(0), length, kept)
        state.extended[0] += 1
        if state.extended[0] == shorter.size[0]:
            clear(shorter)
            state.missing[0], state.extended[0] = missing - 1, 0
    return True


@inline
def _local_search(state: RipgRun, row: int) -> None:
    """Try random jobs of an order at nearby places: as many as its selections, up to n/2."""
    schedule, n, places = state.mover.schedule, state.n, state.order
    assign(schedule, state.working.orders[row], n)
    for place in range(n):
        places[place] = place
    for tried in range(min(state.working.visits[row], n // 2)):
        place = signed(take(state.rng, places, n - tried))
        job, first, last = remove(schedule, place), max(0, place - REACH), min(n - 1, place + REACH)
        offer_places(state.mover, job, first, last, state.working)
        insert(schedule, job, place)


@inline
def _restart(state: RipgRun) -> None:
    """Move the working set to the archive, and begin again from random orders."""
    working, point = state.working, state.mover.point
    for member in range(working.size[0]):
        for k in range(len(point)):
            point[k] = working.values[k, member]
        if is_new(state.archive, point):
            add(state.archive, point, working.orders[working.rows[member]], state.n)
    clear(working)
    for _ in range(RESTART_ORDERS):
        random_order(state.rng, state.order, state.n)
        offer_order(state.mover, state.order, state.n, working)
    state.stalled[0] = 0
