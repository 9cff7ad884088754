"""What RIPG and TP+PLS share: insertion moves on either kind of schedule, and a run's budget."""

from collections.abc import Generator, Iterator
from typing import Any, NamedTuple, cast

import numpy as np

from moeadep.core.limits import MAX_POINTS
from moeadep.flowshop.objectives import OBJECTIVES, PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.tables import new_tables
from moeadep.jit.arrays import (
    Integers,
    Orders,
    Reals,
    blank_orders,
    signed,
    unsigned,
)
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy
from moeadep.jit.references import Reference, by_record
from moeadep.jit.rng import seeded
from moeadep.solvers.archive import (
    SortedArchive,
    add,
    capacity_for,
    is_new,
    new_archive,
    offer_orders,
    sorted_front,
)
from moeadep.solvers.insertion import general, plain
from moeadep.solvers.insertion.general import GeneralSchedule
from moeadep.solvers.insertion.plain import PlainSchedule
from moeadep.solvers.solver import STEPS_PER_MACHINE

assign = by_record({PlainSchedule: plain.assign, GeneralSchedule: general.assign})
remove = by_record({PlainSchedule: plain.remove, GeneralSchedule: general.remove})
insert = by_record({PlainSchedule: plain.insert, GeneralSchedule: general.insert})
try_places = by_record({PlainSchedule: plain.try_places, GeneralSchedule: general.try_places})
Pauses = Iterator[None]  # a search that yields whenever it has spent its budget
TIE_WEIGHT = 1e-9  # of the other objectives, in a search for one


class Mover(NamedTuple):
    schedule: Any  # a PlainSchedule or a GeneralSchedule
    point: Reals  # the objectives that `place_best` has reached; scratch for `offer_places`
    neighbour: Orders  # scratch


@kernel
def place_best(mover: Mover, job: int, weights: Reals) -> float:
    """Put `job` at the first place with the least weighted sum, and return that sum."""
    schedule = mover.schedule
    length, best, least = schedule.size[0], 0, np.inf
    try_places(schedule, job, signed(0), length)
    for place in range(length + 1):
        score = 0.0
        for k in range(len(weights)):
            score += weights[k] * schedule.values[k, unsigned(place)]
        if score < least:
            best, least = place, score
    for k in range(len(weights)):
        mover.point[k] = schedule.values[k, best]
    insert(schedule, job, best)
    schedule.work[0] += 3 * length + 50
    return least


@kernel
def offer_places(mover: Mover, job: int, first: int, last: int, archive: SortedArchive) -> None:
    """Offer the sequence with `job` put at each of the places `first` to `last`."""
    schedule, point, neighbour = mover.schedule, mover.point, mover.neighbour
    length = schedule.size[0]
    try_places(schedule, job, first, last)
    for place in range(first, last + 1):
        for k in range(len(point)):
            point[k] = schedule.values[k, unsigned(place)]
        if is_new(archive, point):
            copy(neighbour, 0, schedule.jobs, 0, place)
            neighbour[place] = job
            copy(neighbour, place + 1, schedule.jobs, place, length - place)
            add(archive, point, neighbour, length + 1)
            schedule.work[0] += 50
    schedule.work[0] += 6 * (last - first) + 50


@inline
def offer_order(mover: Mover, order: Orders, n: int, archive: SortedArchive) -> None:
    assign(mover.schedule, order, n - 1)
    offer_places(mover, signed(order[n - 1]), n - 1, n - 1, archive)


class InsertionSearch:
    """A run on a shop. Its `search` goes on for ever, and pauses when `work` reaches `budget`."""

    def __init__(self, shop: FlowShop, seed: int, max_points: int = MAX_POINTS) -> None:
        self.n, self.k = shop.size, len(shop.objectives)
        names = shop.objectives
        schedule: Any
        if shop.is_as_in_paper:
            shop, schedule = shop.with_objectives(PAPER_OBJECTIVES), plain.new_schedule(shop.ticks)
        else:
            schedule = general.new_schedule(new_tables(shop.in_ticks, shop.terms))
        self.shop, self.columns = shop, [shop.objectives.index(name) for name in names]
        self.mover = Mover(schedule, np.zeros(self.k), blank_orders(1, self.n)[0])
        self.rng, self.evaluator = seeded(seed), shop.new_evaluator()
        self.work, self.budget = self.mover.schedule.work, 0
        self.capacity = capacity_for(self.k, max_points)
        self.archive = self.new_archive(self.capacity)
        self.offer(np.array([self.priority(k) for k in range(self.k)]), self.archive)
        self._schedule: Any = Reference(schedule)
        self._mover = cast(Mover, Reference(self.mover))
        assign(self._schedule, self.mover.neighbour, 0)  # loads kernels before the clock starts
        place_best(self._mover, 0, np.zeros(self.k))
        self._pauses = self.search()

    def search(self) -> Pauses:
        raise NotImplementedError

    def advance(self, generations: int) -> None:
        self.budget += generations * STEPS_PER_MACHINE * self.shop.ticks.shape[1]
        if self.n > 1:
            next(self._pauses)

    def front(self) -> tuple[Reals, Integers]:
        return sorted_front(self.archive, self.n, self.columns)

    def observations(self) -> dict[str, Any]:
        return {}

    def new_archive(self, capacity: int) -> SortedArchive:
        """An archive whose work counts as the run's."""
        return new_archive(self.n, self.k, capacity)._replace(work=self.work)

    def offer(self, orders: Integers | Orders, archive: SortedArchive) -> None:
        offer_orders(archive, self.evaluator, orders)

    def pause(self) -> Pauses:
        while self.work[0] >= self.budget:
            yield

    def priority(self, objective: int) -> Integers:
        """The order in which NEH inserts the jobs for one objective.

        It is longest first for the makespan, earliest due first where due dates count, and else
        shortest first, relative to their weights.
        """
        name, lengths = self.shop.objectives[objective], self.shop.ticks.sum(axis=1)
        if name == "makespan":
            return np.argsort(-lengths, kind="stable")
        if OBJECTIVES[name].since == "due_dates":
            return np.argsort(self.shop.due_ticks, kind="stable")
        weights = np.maximum(self.shop.terms.weights[objective], 1e-9)
        return np.argsort(lengths / weights, kind="stable")

    def weights_of(self, objective: int) -> Reals:
        """The weighted sum that is one objective, with ties decided by the others."""
        return np.where(np.arange(self.k) == objective, 1.0, TIE_WEIGHT)

    def neh(self, objective: int) -> Generator[None, None, Integers]:
        """The heuristic of Nawaz, Enscore and Ham: each job in turn goes to its best place."""
        weights = self.weights_of(objective)
        assign(self._schedule, self.mover.neighbour, 0)
        for job in self.priority(objective).tolist():
            yield from self.pause()
            place_best(self._mover, job, weights)
        return self.mover.schedule.jobs[: self.n].astype(np.int64)
