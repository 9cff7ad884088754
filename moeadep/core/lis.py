"""All the longest increasing subsequences (LIS) of z, and a random one of them.

Values and places count from 1 here, with 0 and n + 1 as ends. A run is a stretch of consecutive
values, named by its first. A LIS has all of a run or none of it, and similar orders differ by few
runs. The level of a value is the length of the longest increasing subsequence that ends in it.
"""

from moeadep.jit import bitset
from moeadep.jit.arrays import Orders, signed, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.orders import copy
from moeadep.jit.rng import Rng, below

(
    SIZES,  # the numbers of open runs and optional values; the first and last value out of place
    HOME,  # per value, its place in z
    _LENGTH,  # per run
    _CHOICES,  # per run, how many runs can precede it in a LIS,
    _NEAREST,  # and the last of them
    _EARLIER,  # per run, the one before it that ends on the same level
    _OPEN,  # the runs before which two LIS can differ, from the right
    _CERTAIN,  # the set of the values that are in every LIS
    _OPTIONAL,  # a list of the others
) = range(9)
TABLES = 9


@inline
def find_all(z: Orders, n: int, tables: Orders, scratch: Orders) -> int:
    """Fill the tables, and return the length of a LIS."""
    runs, sure = scratch[0], scratch[1]
    count = _find_runs(z, n, tables, runs)
    levels = _link_predecessors(runs, count, n, tables, scratch[1], scratch[2])
    _find_open_runs(runs, count, tables, sure, scratch[2])
    _list_optional(n, tables, sure)
    return levels


@inline
def _find_runs(z: Orders, n: int, tables: Orders, runs: Orders) -> int:
    """List the runs from left to right, with each end as one of its own, and count them."""
    home, count, expected = tables[HOME], unsigned(1), 0
    for i in range(n):
        value = signed(z[i]) + 1
        home[unsigned(value)], runs[count] = i + 1, value
        count += unsigned(value != expected)
        expected = value + 1
    home[0], runs[0], home[n + 1], runs[count], tables[_LENGTH, n + 1] = 0, 0, n + 1, n + 1, 1
    for k in range(signed(count)):
        tables[_LENGTH, runs[k]] = home[runs[k + 1]] - home[runs[k]]
    return signed(count) + 1


@inline
def _link_predecessors(
    runs: Orders, count: int, n: int, tables: Orders, tails: Orders, latest: Orders
) -> int:
    """Patience sorting. Values fall along a level, so a run's predecessors are the latest there."""
    earlier, levels = tables[_EARLIER], 0
    for level in range(n + 2):
        latest[level] = n + 1
    tails[0], latest[0], earlier[0] = 0, 0, n + 1
    for k in range(1, count):
        run, low, high = signed(runs[k]), 0, levels + 1
        while high - low > 1:
            middle = (low + high) >> 1
            low, high = (middle, high) if tails[unsigned(middle)] < run else (low, middle)
        choices, other = 0, latest[unsigned(low)]
        while other < run:
            choices, other = choices + 1, earlier[other]
        tables[_CHOICES, run], tables[_NEAREST, run] = choices, latest[unsigned(low)]
        top = low + signed(tables[_LENGTH, run])
        for level in range(unsigned(high), unsigned(top + 1)):
            tails[level] = run + signed(level) - high
        earlier[run], latest[top], levels = latest[top], run, max(levels, top)
    return levels - 1


@inline
def _find_open_runs(runs: Orders, count: int, tables: Orders, sure: Orders, used: Orders) -> None:
    """From the right, find the runs that some LIS uses. One that no LIS leaps over is `sure`."""
    for k in range(count):
        used[runs[k]], sure[runs[k]] = k == count - 1, k == 0
    leap, opened = signed(runs[count - 1]), 0  # the leftmost place that a LIS goes to next
    for k in range(count - 1, 0, -1):
        run = runs[k]
        if used[run]:
            sure[run], other = tables[HOME, run] == leap, tables[_NEAREST, run]
            for _ in range(signed(tables[_CHOICES, run])):
                used[other], leap = True, min(leap, signed(tables[HOME, other]))
                other = tables[_EARLIER, other]
    for k in range(count - 1, 0, -1):
        tables[_OPEN, opened] = runs[k]
        opened += used[runs[k]] > sure[tables[_NEAREST, runs[k]]]
    tables[SIZES, 0] = opened


@inline
def _list_optional(n: int, tables: Orders, sure: Orders) -> None:
    bitset.fill(tables[_CERTAIN], n + 2)
    optional, first, last, run = 0, n, 0, 1
    while run <= n:
        end = run + signed(tables[_LENGTH, run])
        for value in range(end if sure[run] else run, end):
            bitset.remove(tables[_CERTAIN], value)
            tables[_OPTIONAL, optional] = value
            optional += 1
        if tables[HOME, run] != run:
            first, last = min(first, run), end - 1
        run = end
    tables[SIZES, 1], tables[SIZES, 2], tables[SIZES, 3] = optional, first, last


@inline
def draw(rng: Rng, tables: Orders, n: int, rising: Orders, outside: Orders) -> int:
    """Make `rising` the set of a random LIS, list the values outside it, and count them."""
    copy(rising, 0, tables[_CERTAIN], 0, bitset.words(n + 2))
    for k in range(signed(tables[SIZES, 0])):
        run = tables[_OPEN, k]
        if bitset.has(rising, run):
            choices, chosen = signed(tables[_CHOICES, run]), tables[_NEAREST, run]
            choice = below(rng, choices) if choices > 1 else 0
            for step in range(1, choices):
                earlier = tables[_EARLIER, chosen]
                chosen = earlier if step > choice else chosen
            for value in range(signed(chosen), signed(chosen) + signed(tables[_LENGTH, chosen])):
                bitset.add(rising, value)
    count = 0
    for k in range(signed(tables[SIZES, 1])):
        value = tables[_OPTIONAL, k]
        outside[unsigned(count)] = value
        count += not bitset.has(rising, value)
    return count
