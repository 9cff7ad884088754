"""Plain Python twins of the kernels, written from the paper and docs/method.md.

They share no code with the package. Each random choice goes through `draws`, which is
either the engine's generator or a way of enumerating every outcome.
"""

import itertools
import math
from collections import Counter


class Draws:
    """SplitMix64."""

    def __init__(self, seed):
        self.state = seed * 0xD1342543DE82EF95 % 2**64

    def bits(self):
        self.state = word = (self.state + 0x9E3779B97F4A7C15) % 2**64
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        word = (word ^ word >> 27) * 0x94D049BB133111EB % 2**64
        return word ^ word >> 31

    def below(self, bound):
        return self.bits() * bound >> 64

    def uniform(self):
        return (self.bits() >> 11) / 2**53


def distribution(function):
    """The exact chance of each result of `function(draws)`, by trying every sequence of draws."""

    class Scripted:
        def __init__(self, script):
            self.script, self.bounds = script, []

        def below(self, bound):
            self.bounds.append(bound)
            if len(self.bounds) > len(self.script):
                self.script.append(0)
            return self.script[len(self.bounds) - 1]

    chances, script = Counter(), []
    while True:
        draws = Scripted(script)
        result = tuple(function(draws))
        chances[result] += 1 / math.prod(draws.bounds)
        while script and script[-1] + 1 == draws.bounds[len(script) - 1]:
            script.pop()
        if not script:
            return chances
        script[-1] += 1


def take(draws, items):
    """Remove a uniform item. The last one takes its place, as in the engine."""
    at = draws.below(len(items))
    items[at], items[-1] = items[-1], items[at]
    return items.pop()


def distinct(draws, items, count):
    items = list(items)
    return [items.pop(draws.below(len(items))) for _ in range(count)]


def shuffled(draws, n):
    order = []
    for item in range(n):
        order.append(item)
        other = draws.below(item + 1)
        order[item], order[other] = order[other], order[item]
    return order


def shift(order, origin, destination):
    order.insert(destination, order.pop(origin))


def swap(order, i, j):
    order[i], order[j] = order[j], order[i]


def cycles_of(z):
    cycles = []
    for first in range(len(z)):
        if not any(first in cycle for cycle in cycles):
            cycles.append([first])
            while z[cycles[-1][-1]] != first:
                cycles[-1].append(z[cycles[-1][-1]])
    return cycles


def levels_of(z):
    levels = []
    for i, value in enumerate(z):
        levels.append(1 + max((levels[j] for j in range(i) if z[j] < value), default=0))
    return levels


def length(z, generators):
    if generators == "asw":
        return sum(a > b for a, b in itertools.combinations(z, 2))
    return len(z) - (len(cycles_of(z)) if generators == "exc" else max(levels_of(z)))


def adjacent_swaps(draws, z):
    waiting = [i for i in range(len(z) - 1) if z[i] > z[i + 1]]
    while waiting:
        i = take(draws, waiting)
        yield swap, i, i + 1
        waiting += [j for j in range(len(z) - 1) if z[j] > z[j + 1] and j not in waiting]


def exchanges(draws, z):
    """Draw a cycle by its number of pairs, then a pair. The lists keep the engine's order."""
    cycles = [cycle for cycle in cycles_of(z) if len(cycle) > 1]
    while True:
        tickets = [at for at, cycle in enumerate(cycles) for _ in itertools.permutations(cycle, 2)]
        at = tickets[draws.below(len(tickets))]
        cycle = cycles[at]
        i, j = sorted(distinct(draws, range(len(cycle)), 2))
        yield swap, cycle[i], cycle[j]
        cycles[at : at + 1] = [cycle[: i + 1] + cycle[j + 1 :]]
        cycles.append(cycle[i + 1 : j + 1])


def exchanges_as_defined(draws, z):
    while True:
        pairs = [pair for cycle in cycles_of(z) for pair in itertools.combinations(cycle, 2)]
        yield swap, *pairs[draws.below(len(pairs))]


def insertions(draws, z):
    levels, rising, end = levels_of(z), [], len(z)
    for level in range(max(levels), 0, -1):
        options = [
            i for i in range(end) if levels[i] == level and z[i] < min(rising, default=len(z))
        ]
        end = options[draws.below(len(options)) if len(options) > 1 else 0]
        rising.append(z[end])
    outside = sorted(set(z) - set(rising))
    while True:
        value = take(draws, outside)
        rising, rest = sorted([*rising, value]), [item for item in z if item != value]
        members, smaller = set(rising), rising.index(value)
        members_before = itertools.accumulate((item in members for item in rest), initial=0)
        places = [place for place, count in enumerate(members_before) if count == smaller]
        yield shift, z.index(value), places[draws.below(len(places))]


SORTERS = {"asw": adjacent_swaps, "exc": exchanges, "ins": insertions}


def mutant(draws, base, scale, a, b, generators, sorter=None):
    """base ⊕ scale ⊙ (a ⊖ b)."""
    base, z = list(base), [list(a).index(item) for item in b]
    moves = (sorter or SORTERS[generators])(draws, z)
    for _ in range(math.ceil(scale * length(z, generators))):
        move, i, j = next(moves)
        move(z, i, j)
        move(base, i, j)
    return base


def crossover(draws, kind, rate, keeper, donor):
    n = len(keeper)
    if kind == "tpii":
        first, last = sorted([draws.below(n), draws.below(n)])
        kept = set(range(first, last + 1))
    elif kind == "tpii-cr":
        first = draws.below(n - math.ceil(rate * n) + 1)
        kept = set(range(first, first + math.ceil(rate * n)))
    else:
        size = 1 + draws.below(n - 1) if kind == "obx" else math.ceil(rate * n)
        undrawn = list(range(n))
        drawn = {take(draws, undrawn) for _ in range(min(size, n - size))}
        kept = drawn if len(drawn) == size else set(undrawn)
    rest = iter(item for item in donor if keeper.index(item) not in kept)
    return [keeper[place] if place in kept else next(rest) for place in range(n)]


def objectives(times, order, due=None):
    free, finish = [0] * len(times[0]), []
    for job in order:
        for i, time in enumerate(times[job]):
            free[i] = max(free[i], free[i - 1] if i else 0) + time
        finish.append(free[-1])
    late = (
        []
        if due is None
        else [sum(max(0, f - due[job]) for f, job in zip(finish, order, strict=True))]
    )
    return (finish[-1], sum(finish), *late)


def covers(a, b):
    return all(x <= y for x, y in zip(a, b, strict=True))


def pareto(points):
    front = []
    for point in sorted(set(map(tuple, points))):
        if not any(covers(other, point) for other in front):
            front.append(point)
    return [list(point) for point in front]


def brute_force(n, evaluate):
    return pareto(map(evaluate, itertools.permutations(range(n))))


def simulate(shop, order):
    """Per job in the order, its (start, end, departure) on each machine. `shop` is the arguments
    of a FlowShop. It follows the rules in words, and not the package's recurrences."""
    times, variant, rows = shop["times"], shop.get("variant", "standard"), []
    machines = range(len(times[0]))
    for place, job in enumerate(order):
        ready = [0] * len(machines)
        for i in machines if place else ():
            setup = shop["setup_times"][i][order[place - 1]][job] if "setup_times" in shop else 0
            ready[i] = rows[-1][i][2] + setup
        arrival = shop["release_dates"][job] if "release_dates" in shop else 0
        if variant == "no-wait":  # hold it back until it will find every machine ready
            arrival = max(arrival, *(ready[i] - sum(times[job][:i]) for i in machines))
        row = []
        for i in machines:
            start = max(arrival, ready[i])
            arrival = departure = start + times[job][i]
            if variant == "blocking" and i + 1 in machines:
                departure = max(departure, ready[i + 1])
            row.append((start, arrival, departure))
        rows.append(row)
    return rows


def shop_objectives(shop, order):
    n = len(order)
    finish = {job: row[-1][1] for job, row in zip(order, simulate(shop, order), strict=True)}
    flow = [finish[j] - shop.get("release_dates", [0] * n)[j] for j in range(n)]
    late = [max(0, finish[j] - shop.get("due_dates", [0] * n)[j]) for j in range(n)]
    weights = shop.get("weights", [1] * n)
    values = {
        "makespan": max(finish.values()),
        "flowtime": sum(flow),
        "tardiness": sum(late),
        "weighted-flowtime": sum(w * f for w, f in zip(weights, flow, strict=True)),
        "weighted-tardiness": sum(w * t for w, t in zip(weights, late, strict=True)),
        "max-tardiness": max(late),
        "tardy-jobs": sum(t > 0 for t in late),
    }
    return [values[name] for name in shop["objectives"]]
