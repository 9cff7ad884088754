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
from moeadep.jit.arrays import (
    Integers,
    Orders,
    aligned_zeros,
    blank_orders,
    padded,
    signed,
    unsigned,
)
from moeadep.jit.compiling import inline
from moeadep.jit.rng import Rng

ASW, EXC, INS = map(GENERATORS.index, ("asw", "exc", "ins"))
_MEMO_BYTES = 2**24


class Memo(NamedTuple):
    """Prepared differences, one a slot. A new one evicts the oldest."""

    slot_of: Orders  # by the hash of a key, the slot that last held such a key
    oldest: Integers  # one slot
    keys: Integers  # per slot: the labels of a and b, the generating set, and L
    tables: Orders
    scratch: Orders
    swaps: asw.SwapWalks
    cycles: exc.Cycles


def new_memo(n: int, max_slots: int = 4096) -> Memo:
    fitting = max(1, min(max_slots, _MEMO_BYTES // (2 * lis.TABLES * padded(n))))
    slots = 1 << (fitting.bit_length() - 1)
    tables = aligned_zeros((slots, lis.TABLES, padded(n)), np.uint16)
    return Memo(
        slot_of=np.zeros(16 * slots, np.uint16),  # so many that few keys share a hash
        oldest=np.zeros(1, np.int64),
        keys=np.full((slots, 4), -1),
        tables=tables,
        scratch=blank_orders(8, n),
        swaps=asw.new_swap_walks(n),
        cycles=exc.new_cycles(n),
    )


@inline
def find_difference(
    memo: Memo, generators: int, a_inverse: Orders, b: Orders, n: int, ids: tuple[int, int]
) -> int:
    """Return the memo's slot for a ⊖ b, and prepare it if it is new.

    The same `ids` must always stand for the same two orders.
    """
    mixed = (ids[0] * 0x9E3779B1 + ids[1]) * 0x85EBCA6B + generators * 0xC2B2AE35
    entry = unsigned((mixed >> 20) & (len(memo.slot_of) - 1))
    key = memo.keys[memo.slot_of[entry]]
    if key[0] == ids[0] and key[1] == ids[1] and key[2] == generators:
        return signed(memo.slot_of[entry])
    slot = memo.oldest[0]
    memo.slot_of[entry], memo.oldest[0] = slot, (slot + 1) & (len(memo.keys) - 1)
    key, tables, z = memo.keys[slot], memo.tables[slot], memo.scratch[4]
    key[0], key[1], key[2] = ids[0], ids[1], generators
    for i in range(n):
        z[i] = a_inverse[b[i]]
    if generators == ASW:
        key[3] = asw.prepare(z, n, tables, memo.scratch)
    elif generators == EXC:
        key[3] = exc.prepare(z, n, tables)
    else:
        key[3] = ins.prepare(z, n, tables, memo.scratch)
    return slot


@inline
def add_scaled(
    rng: Rng, memo: Memo, slot: int, scale: float, bases: Orders, row: int, n: int
) -> None:
    """Add `scale ⊙ difference` to `bases[row]`. Call `finish_adding` before reading the sum."""
    generators, tables = memo.keys[slot, 2], memo.tables[slot]
    moves = math.ceil(scale * memo.keys[slot, 3])
    if moves == 0:
        return
    if generators == ASW:
        asw.begin_walk(rng, tables, n, moves, bases, row, memo.swaps)
    elif generators == EXC:
        exc.walk(rng, tables, n, moves, bases[row], memo.cycles)
    else:
        ins.walk(rng, tables, n, moves, bases[row], memo.scratch)


@inline
def finish_adding(memo: Memo, bases: Orders, n: int) -> None:
    asw.finish_walks(memo.swaps, bases, n)
