"""Any shop as the arrays that kernels read, and its recurrence and objectives as compiled code."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

import moeadep.jit.simd  # noqa: F401 (it lets `max` and `min` take vectors)
from moeadep.core.limits import MAX_MACHINES, MAX_SETUPS
from moeadep.flowshop.kinds import VARIANTS, standard
from moeadep.flowshop.objectives import SUM, Terms
from moeadep.flowshop.ticks import ShopTicks, horizon, type_for
from moeadep.jit.arrays import Integers, aligned_zeros, signed
from moeadep.jit.compiling import inline, kernel

_MAX_DELAY_STEPS = 200_000_000  # jobs² × machines: under a second
_standard = inline(standard)
_NO_SETUPS = np.zeros(MAX_MACHINES, np.uint8)  # a constant, so the compiler drops its additions


class Tables(NamedTuple):
    """A shop's numbers, with one job more. That job takes no time, and stands for "no job".

    Times have the narrowest unsigned type that holds them, and `terms` the narrowest signed type
    that holds every objective. Each array may be read a vector's length past its end.
    """

    kind: int  # its place in VARIANTS
    times: np.ndarray  # jobs × machines
    setups: np.ndarray  # jobs × jobs × tables; with no table, 1 × 1 × 0
    releases: np.ndarray
    terms: np.ndarray  # objectives × jobs × (since, weight)
    caps: np.ndarray
    combine: Integers


def _dispatch(functions: list[Callable[..., Any]]) -> Callable[..., Any]:
    """A compiled function that calls `functions[kind]`."""
    last, compiled = len(functions) - 1, inline(functions[-1])
    earlier = _dispatch(functions[:-1]) if last else None

    def only(kind: int, before: Any, after: Any, times: Any, setups: Any, at: Any, m: int) -> Any:
        return compiled(before, after, times, setups, at, m)

    def either(kind: int, before: Any, after: Any, times: Any, setups: Any, at: Any, m: int) -> Any:
        if kind == last:
            return compiled(before, after, times, setups, at, m)
        return earlier(kind, before, after, times, setups, at, m)  # type: ignore[misc]

    return inline(either if last else only)


# append(kind, before, after, times, setups, release, machines), on numbers or on vectors
append = _dispatch([kind.append for kind in VARIANTS.values()])


@inline
def term(finish: Any, since: Any, weight: Any, cap: Any) -> Any:
    """A job's share of an objective, on numbers or on vectors."""
    return weight * min(max(finish, since) - since, cap)


@inline
def combined(combine: int, total: Any, share: Any) -> Any:
    return total + share if combine == SUM else max(total, share)


@inline
def share(tables: Tables, objective: int, job: int, finish: int) -> int:
    """`term` for one job."""
    since, weight = tables.terms[objective, job, 0], tables.terms[objective, job, 1]
    return term(signed(finish), signed(since), signed(weight), signed(tables.caps[objective]))


@inline
def setups_between(tables: Tables, previous: int, job: int, setups: np.ndarray) -> None:
    """Write each machine's setup to `setups`, which in a shop without any keeps its zeros."""
    if tables.setups.shape[2] == 1:
        for i in range(len(setups)):
            setups[i] = tables.setups[previous, job, 0]
    else:
        for i in range(tables.setups.shape[2]):
            setups[i] = tables.setups[previous, job, i]


def new_tables(ticks: ShopTicks, terms: Terms) -> Tables:
    n, m = ticks.times.shape
    if ticks.variant == "no-wait" and n * n <= MAX_SETUPS and n * n * m <= _MAX_DELAY_STEPS:
        ticks = _as_one_machine(ticks)
    latest = int(horizon(ticks.variant, ticks.times, ticks.setups, ticks.release_dates))
    narrow = type_for(latest)
    largest = max(terms.values(np.full(n, latest)).max(), terms.weights.max())
    fits = narrow == np.uint16 and max(largest, latest - terms.since.min()) < 2**31
    wide = np.int32 if fits else np.int64
    times = _zeros((n + 1, ticks.times.shape[1]), narrow)
    releases = _zeros((n + 1,), narrow)
    times[:n], releases[:n] = ticks.times, ticks.release_dates
    setups = _zeros((1, 1, 0), narrow)
    if len(ticks.setups):
        setups = _zeros((n + 1, n + 1, len(ticks.setups)), narrow)
        setups[:n, :n] = np.moveaxis(ticks.setups, 0, -1)
    pairs = _zeros((len(terms.caps), n + 1, 2), wide)
    pairs[:, :n, 0], pairs[:, :n, 1] = np.minimum(terms.since, latest), terms.weights
    caps = np.minimum(terms.caps, np.iinfo(wide).max).astype(wide)
    kind = list(VARIANTS).index(ticks.variant)
    return Tables(kind, times, setups, releases, pairs, caps, terms.combine)


def _zeros(shape: tuple[int, ...], dtype: Any) -> np.ndarray:
    size = int(np.prod(shape))
    return aligned_zeros((size + 16,), dtype)[:size].reshape(shape)


def _as_one_machine(ticks: ShopTicks) -> ShopTicks:
    """A no-wait job finishes a fixed delay after the job ahead of it, or else as soon as its
    release allows. So do jobs that take no time on one machine with those delays as setups."""
    n = len(ticks.times)
    delays, scratch = np.zeros((1, n, n), np.int64), np.zeros((3, ticks.times.shape[1]), np.int64)
    setups = np.ascontiguousarray(ticks.setups)
    _fill_delays(list(VARIANTS).index("no-wait"), ticks.times, setups, delays[0], scratch)
    return ticks._replace(
        variant="standard",
        times=np.zeros((n, 1), np.int64),
        setups=delays,
        release_dates=ticks.release_dates + ticks.times.sum(axis=1),
    )


@kernel
def _fill_delays(
    kind: int, times: Integers, setups: Integers, delays: Integers, scratch: Integers
) -> None:
    n, m = times.shape
    before, after, between = scratch[0], scratch[1], scratch[2]
    for a in range(n):
        for i in range(m):
            before[i] = between[i] = 0
        finish = append(kind, before, before, times[a], between, 0, m)
        for b in range(n):
            for i in range(m if len(setups) else 0):
                between[i] = setups[min(i, len(setups) - 1), a, b]
            delays[a, b] = append(kind, before, after, times[b], between, 0, m) - finish


@inline
def append_plain(before: Any, after: Any, times: Any) -> Any:
    """Append a job with these times, and return when it is finished."""
    return _standard(before, after, times, _NO_SETUPS, times.dtype.type(0), len(times))
