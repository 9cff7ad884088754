"""The differential mutation `base ⊕ F ⊙ (a ⊖ b)`, equations 7 to 10.

It sorts z = a⁻¹∘b by random shortest moves, and makes the first ⌈F·L⌉ of them on the base.
A population soon holds only a few distinct orders. So each decomposer has two parts:
`prepare` does what depends on z alone, and is remembered; `walk` makes the random choices.
"""

import math
from typing import NamedTuple

import numpy as np

from moeadep.core import asw, exc, ins, lis
from moeadep.core.setting import GENERATORS
from moeadep.jit.arrays import Integers, Orders, aligned_zeros, blank_orders, padded
from moeadep.jit.compiling import inline
from moeadep.jit.rng import Rng

ASW, EXC, INS = map(GENERATORS.index, ("asw", "exc", "ins"))
_MEMO_BYTES = 2**24


class Memo(NamedTuple):
    """Prepared differences, one a slot. A new one evicts the one that has its slot."""

    keys: Integers  # per slot: the labels of a and b, the generating set, and L
    tables: Orders
    scratch: Orders


def new_memo(n: int, max_slots: int = 4096) -> Memo:
    fitting = max(1, min(max_slots, _MEMO_BYTES // (2 * lis.TABLES * padded(n))))
    slots = 1 << (fitting.bit_length() - 1)
    tables = aligned_zeros((slots, lis.TABLES, padded(n)), np.uint16)
    return Memo(np.full((slots, 4), -1), tables, blank_orders(8, n))


@inline
def recall(memo: Memo, generators: int, a: Orders, b: Orders, n: int, ids: tuple[int, int]) -> int:
    """The slot that holds a ⊖ b. The same `ids` must always stand for the same two orders."""
    mixed = (ids[0] * 0x9E3779B1 + ids[1]) * 0x85EBCA6B + generators * 0xC2B2AE35
    slot = (mixed >> 20) & (len(memo.keys) - 1)
    key = memo.keys[slot]
    if key[0] != ids[0] or key[1] != ids[1] or key[2] != generators:
        key[0], key[1], key[2] = ids[0], ids[1], generators
        key[3] = _prepare(generators, a, b, n, memo.tables[slot], memo.scratch)
    return slot


@inline
def _prepare(generators: int, a: Orders, b: Orders, n: int, tables: Orders, scratch: Orders) -> int:
    inverse, z = scratch[0], scratch[4]
    for i in range(n):
        inverse[a[i]] = i
    for i in range(n):
        z[i] = inverse[b[i]]
    if generators == ASW:
        return asw.prepare(z, n, tables)
    if generators == EXC:
        return exc.prepare(z, n, tables)
    return ins.prepare(z, n, tables, scratch)


@inline
def add_scaled(rng: Rng, memo: Memo, slot: int, scale: float, base: Orders, n: int) -> None:
    """Turn `base` into `base ⊕ scale ⊙ difference`, for the difference in `slot`."""
    generators, tables = memo.keys[slot, 2], memo.tables[slot]
    moves = math.ceil(scale * memo.keys[slot, 3])
    if moves == 0:
        return
    if generators == ASW:
        asw.walk(rng, tables, n, moves, base, memo.scratch)
    elif generators == EXC:
        exc.walk(rng, tables, n, moves, base, memo.scratch)
    else:
        ins.walk(rng, tables, n, moves, base, memo.scratch)
