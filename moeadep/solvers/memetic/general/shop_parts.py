"""The memetic solver's parts for any shop. One that does not support a shop is left out."""

import itertools
import math
from collections.abc import Generator
from functools import cached_property
from typing import Any

import numpy as np

from moeadep.core.problem import Evaluator
from moeadep.flowshop import general
from moeadep.flowshop.bounds import mean_time_of, units_of
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.tables import new_tables
from moeadep.jit.arrays import Integers, Reals, padded
from moeadep.jit.references import Reference
from moeadep.solvers.insertion.general import heads_of, new_schedule
from moeadep.solvers.memetic import makespan_beam
from moeadep.solvers.memetic.general import cost, greedy, tour
from moeadep.solvers.memetic.general.annealing import BATCH, Annealing
from moeadep.solvers.memetic.general.cost import LONGEST, Cost, SharedState
from moeadep.solvers.memetic.general.rebuilding import (
    FIRST_GUIDE,
    DelayCosts,
    Guide,
    Rearrangement,
    Rebuilder,
    delay_costs,
    varied,
)
from moeadep.solvers.memetic.shortlist import MAX_BEAM_CELLS
from moeadep.solvers.solver import CALL, SearchPart, Work

_GREEDY_HEATS = (0.012, 0.05)  # see `_temperature`
_TOUR_HEATS = (0.02, 0.12)
_TRIALS = 4  # narrow beams ahead of each wide one
_TURN = 500_000  # steps, after which a walk lets the other parts have their turn

Solution = tuple[Integers, Reals]  # an order and its objectives


class ShopParts:
    """Beam searches, iterated greedy and annealing, around one archive."""

    def __init__(self, shop: FlowShop, seed: int, capacity: int) -> None:
        self.shop, self.n, self.k = shop, shop.size, len(shop.objectives)
        self.tables = new_tables(shop.in_ticks, shop.terms)
        evaluator = Evaluator(general.evaluate, general.new_workspace(self.tables))
        shared = SharedState(evaluator, self.n, self.k, seed, capacity, units_of(shop))
        self.shared = shared
        self.archive, self.offer, self.uniform = shared.archive, shared.offer, shared.uniform
        self.schedule, self.forward = Reference(new_schedule(self.tables)), Rebuilder(self.tables)
        self.mean_time = mean_time_of(shop)
        keys = shop.ticks.sum(axis=1), shop.due_ticks, shop.in_ticks.release_dates
        self.offer(np.array([np.argsort(key, kind="stable") for key in keys]))

    def parts(self) -> dict[str, SearchPart]:
        """The parts by name. Making one loads its kernels, so that none compiles on the clock."""
        is_tour = tour.supports(self.tables)
        # Where all is in the delays between neighbours, as with no-wait, blocks must move as one.
        moves_blocks = self.tables.times.shape[1] == 1 and self.tables.setups.size and not is_tour
        annealing = self.annealing(Annealing(self.shared))
        parts = {
            "rebuilding": SearchPart(self.rebuilding(self._new_walker()), share=0.68),
            "iterated_greedy": SearchPart(self.iterated_greedy(self._new_walker()), share=0.27),
            "annealing": SearchPart(annealing, share=1 if moves_blocks else 0.05),
        }
        if is_tour:
            parts["tours"] = SearchPart(self.tours(self._new_tour()), share=5.0)
        elif self.shop.variant == "no-wait":
            # A job then fits between some neighbours only, and those may lie anywhere.
            whole = self.iterated_greedy(self._new_walker(), is_whole=True)
            parts["whole_greedy"] = SearchPart(whole, share=10.0)
        if self.shop.is_plain and "makespan" in self.shop.objectives:
            next(makespan_beam.search(np.ones((1, 1), np.int64), 1, 2, 0.1))
            parts["makespan_beams"] = SearchPart(self.makespan_beams(), share=0.08)
        return parts

    def opening(self) -> Work:
        """A narrow beam, so that the other parts start from a fair order."""
        aim = cost.new_cost(self.k)
        order, _ = self.shared.draw_cost(aim)
        task = Rearrangement(order, range(self.n), aim.weights, self._delays(order, aim))
        yield from self._beam(self.forward, task, aim, FIRST_GUIDE, width=2)

    def makespan_beams(self) -> Work:
        column = self.shop.objectives.index("makespan")
        weight = int(self.shop.terms.weights[column, 0])

        def best() -> float:
            return self.archive.values[column, : self.archive.size[0]].min() / weight

        return makespan_beam.widening(self.shop.ticks, best, self.offer)

    def rebuilding(self, walker: Any) -> Work:
        """Rearrange a long stretch of an archived order by beam search, and walk on from there."""
        widest = MAX_BEAM_CELLS // max(*self.shop.ticks.shape, padded(self.n))
        winners: dict[bool, Guide] = {}  # by whether the makespan counts most
        for turn in itertools.count(1):
            aim = walker.cost
            rebuilder, task = self._task(self.shared.draw_cost(aim)[0], aim)
            width = min(int(30 * math.sqrt(turn * math.sqrt(turn))), widest)
            # Narrow beams try a few guides, and the best of them leads the wide one.
            side = task.delays.makespan_counts_most
            guides, scores = [winners.get(side, FIRST_GUIDE)], []
            guides += [varied(guides[0], self.uniform) for _ in range(_TRIALS - 1)]
            for guide in guides:
                _, point = yield from self._beam(rebuilder, task, aim, guide, 4 + width // 12)
                scores.append(cost.score(aim, point))
            winners[side] = guides[scores.index(min(scores))]
            built = yield from self._beam(rebuilder, task, aim, winners[side], width)
            size = len(task.stretch)  # the walk gets about a fifth of the beam's work
            yield from self._walk(walker, built, width * size * (size + 75))

    def iterated_greedy(self, walker: Any, is_whole: bool = False) -> Work:
        """Walks of random length, which may be longer as the run goes on."""
        spent, shortest = 0.0, 10 * self.n * self.tables.times.size + 10 * CALL
        while True:
            length = self.shared.log_uniform(shortest, max(shortest, LONGEST * spent))
            yield from self._walk(walker, self.shared.draw_cost(walker.cost), length, is_whole)
            spent += length

    def annealing(self, annealing: Annealing) -> Work:
        """Annealing with the swaps and the moves of blocks that iterated greedy lacks."""
        n, m = self.tables.times.shape
        gathers = 2 if self.tables.setups.shape[2] > 1 else 1
        step = n * (m * self.tables.times.itemsize * gathers + 40) * 2 // 3 + 50 * BATCH
        steps = max(1, _TURN // step)
        while True:
            annealing.advance(steps)
            yield steps * step + self._take_work()

    def tours(self, walker: Any) -> Work:
        """Annealing walks of random length, for a shop that is a travelling salesman's tour."""
        aim, spent, shortest = walker.cost, 0, 200 * self.n
        while True:
            order, point = self.shared.draw_cost(aim)
            tour.begin(walker, order, point)
            heat = self._temperature(order, aim, *_TOUR_HEATS)
            length = int(self.shared.log_uniform(shortest, max(shortest, LONGEST * spent)))
            stages = 4 + length // 20_000
            for stage in range(stages):
                work = tour.walk(walker, heat * (1 - 0.8 * stage / stages), length // stages)
                yield work + self._take_work()
            spent += length
            yield 5 * CALL

    @cached_property
    def backward(self) -> Rebuilder:
        """For the shop with time running backwards. A beam arranges its first jobs best."""
        ticks = self.shop.in_ticks
        times, setups = ticks.times[:, ::-1].copy(), ticks.setups[::-1].transpose(0, 2, 1)
        return Rebuilder(new_tables(ticks._replace(times=times, setups=setups), self.shop.terms))

    def _task(self, order: Integers, aim: Cost) -> tuple[Rebuilder, Rearrangement]:
        """Draw a stretch to rearrange, and whether to do so backwards or under a fixed makespan."""
        end = self.n - int(0.5 * self.uniform() * self.uniform() * self.n)
        start = 0 if self.uniform() < 0.5 else int(self.uniform() * (end - 1))
        stretch = range(self.n) if self.uniform() < 0.35 else range(start, end)
        shop, delays = self.shop, self._delays(order, aim)
        task = Rearrangement(order, stretch, aim.weights, delays)
        reversible = not self.tables.releases.any()
        if reversible and delays.makespan_counts_most and self.uniform() < 0.5:
            only_makespan = DelayCosts(np.zeros(self.n + 1), delays.of_makespan)
            return self.backward, Rearrangement(
                order[::-1], stretch, np.zeros(self.k), only_makespan
            )
        if shop.is_plain and delays.of_makespan and self.uniform() < 0.5:
            # The lower bound is close in a plain shop, so it can keep the makespan where it is.
            column = shop.objectives.index("makespan")
            slope = shop.terms.weights[column, 0] / aim.ranges[column]
            others = np.delete(aim.weights * aim.ranges, column).max()
            task = task._replace(penalty=float((2 + 12 * self.uniform()) * slope * others))
        return self.forward, task

    def _beam(
        self, rebuilder: Rebuilder, task: Rearrangement, aim: Cost, guide: Guide, width: int
    ) -> Generator[int, None, Solution]:
        """Offer all that a beam search finds, and return the best."""
        built = yield from rebuilder.search(task, guide, width)
        orders = built if rebuilder is self.forward else built[:, ::-1]
        values = self.offer(orders)
        best = cost.cheapest(aim, values)
        rebuilder.learn(built[best])
        yield len(orders) * self.tables.times.size // 4 + 5 * CALL + self._take_work()
        return orders[best], values[best]

    def _new_walker(self) -> Any:
        aim = cost.new_cost(self.k)
        walker: Any = Reference(
            greedy.new_walker(self.shared.rng, self.schedule.record, self.archive, aim)
        )
        greedy.walk(walker, 0.0, 1, 1, 0)
        cost.score(aim, aim.weights)
        return walker

    def _new_tour(self) -> Any:
        aim = cost.new_cost(self.k)
        walker: Any = Reference(tour.new_tour(self.tables, self.shared.rng, self.archive, aim))
        tour.begin(walker, np.arange(self.n), aim.weights)
        tour.walk(walker, 0.0, 0)
        return walker

    def _walk(self, walker: Any, start: Solution, length: float, is_whole: bool = False) -> Work:
        """Each iteration rearranges a short stretch, or with `is_whole` the whole order."""
        order, point = start
        walker.current[: self.n], walker.score[0] = order, cost.score(walker.cost, point)
        temperature = self._temperature(order, walker.cost, *_GREEDY_HEATS)
        stretch, reach, done = greedy.STRETCH, (16 if self.uniform() < 0.6 else 32), 0
        if is_whole:
            stretch = reach = self.n
        yield 5 * CALL + self._take_work()
        while done < length:
            greedy.walk(walker, temperature, stretch, reach, math.ceil(min(_TURN, length - done)))
            work = self._take_work()
            done += work
            yield work

    def _delays(self, order: Integers, aim: Cost) -> DelayCosts:
        finish = heads_of(self.schedule, order)[1:, -1]
        return delay_costs(self.shop.terms, aim.weights, order, finish, 2 * self.mean_time)

    def _temperature(self, order: Integers, aim: Cost, low: float, high: float) -> float:
        """`low` to `high` times the cost of delaying most of the order by a mean operation."""
        delays = self._delays(order, aim)
        unit = self.mean_time * float(delays.of_jobs[self.n // 3] + delays.of_makespan)
        return unit * self.shared.log_uniform(low, high)

    def _take_work(self) -> int:
        """The steps that the kernels have counted since the last call."""
        work = int(self.schedule.work[0] + self.archive.work[0])
        self.schedule.work[0] = self.archive.work[0] = 0
        return work + CALL // 4
