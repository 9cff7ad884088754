"""Vector operations on orders in padded rows: filtering, copying, shifting and comparing.

A choice of lanes is a number here, whose bit `l` stands for lane `l`. LLVM turns each `_permute`
into one instruction where the CPU has it.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from moeadep.jit.arrays import BLOCK, Orders, unsigned
from moeadep.jit.compiling import inline
from moeadep.jit.simd import (
    LANES,
    address,
    lane_numbers,
    load,
    shuffle,
    splat,
    store,
    to_bits,
    where,
)

_HALF = LANES // 2  # a half is 16 bytes, which every vector unit can permute
_I32, _I64 = ir.IntType(32), ir.IntType(64)
_BYTES, _WORDS = ir.VectorType(ir.IntType(8), 16), ir.VectorType(_I32, _HALF)
_SMALL_SET = 256  # bits that fit in a register


def _permute(builder: Any, table: Any, picks: Any) -> Any:
    result = table.type(None)
    for lane in map(_I32, range(table.type.count)):
        picked = builder.extract_element(table, builder.extract_element(picks, lane))
        result = builder.insert_element(result, picked, lane)
    return result


def _half(builder: Any, vector: Any, half: int) -> Any:
    return shuffle(builder, vector, vector, list(range(_HALF * half, _HALF * (half + 1))))


@intrinsic
def lanes_in(_: Any, bits: Any, size: Any, items: Any) -> Any:
    """The lanes whose items are in a bit set of `size` items. Any other item gives any answer."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        start = address(context, builder, bits, args[0], _I64(0), LANES)
        halves = [builder.zext(_half(builder, args[2], half), _WORDS) for half in (0, 1)]
        indices = [builder.lshr(half, _WORDS([5] * _HALF)) for half in halves]

        def from_register(index: Any) -> Any:
            table = builder.load(builder.bitcast(start, _WORDS.as_pointer()), align=1)
            return _permute(builder, table, builder.and_(index, _WORDS([7] * _HALF)))

        def from_memory(index: Any) -> Any:
            first = builder.insert_element(_WORDS(None), builder.trunc(args[1], _I32), _I32(0))
            last = builder.lshr(shuffle(builder, first, first, [0] * _HALF), _WORDS([5] * _HALF))
            index = builder.select(builder.icmp_unsigned("<", index, last), index, last)
            table, result = builder.bitcast(start, _I32.as_pointer()), _WORDS(None)
            for lane in map(_I32, range(_HALF)):
                at = builder.gep(table, [builder.extract_element(index, lane)])
                result = builder.insert_element(result, builder.load(at, align=1), lane)
            return result

        found = []
        with builder.if_else(builder.icmp_signed("<=", args[1], _I64(_SMALL_SET))) as branches:
            for branch, look_up in zip(branches, (from_register, from_memory), strict=True):
                with branch:
                    found.append(([look_up(index) for index in indices], builder.block))
        words = [builder.phi(_WORDS) for _ in halves]
        for looked_up, block in found:
            for word, value in zip(words, looked_up, strict=True):
                word.add_incoming(value, block)
        lanes = _I64(0)
        for half, word in enumerate(words):
            to_sign = builder.and_(builder.not_(halves[half]), _WORDS([31] * _HALF))
            signs = builder.icmp_signed("<", builder.shl(word, to_sign), _WORDS(None))
            part = builder.zext(builder.bitcast(signs, ir.IntType(_HALF)), _I64)
            lanes = builder.or_(lanes, builder.shl(part, _I64(_HALF * half)))
        return lanes

    return types.int64(bits, types.intp, items), build


def _byte_picks(builder: Any, expanding: bool, chosen: Any) -> Any:
    """How to permute the bytes of a half for these lanes. A negative pick is for no chosen lane."""
    name = "expanding_picks" if expanding else "compressing_picks"
    if name not in builder.module.globals:
        picks = bytearray(b"\x80" * 16 * 2**_HALF)
        for choice in range(2**_HALF):
            for rank, lane in enumerate(lane for lane in range(_HALF) if choice >> lane & 1):
                to, source = (lane, rank) if expanding else (rank, lane)
                picks[16 * choice + 2 * to : 16 * choice + 2 * to + 2] = 2 * source, 2 * source + 1
        table = ir.GlobalVariable(builder.module, ir.ArrayType(_BYTES.element, len(picks)), name)
        table.initializer, table.global_constant = table.value_type(picks), True
        table.linkage, table.align = "internal", 16
    rows = builder.bitcast(builder.module.globals[name], _BYTES.as_pointer())
    return builder.load(builder.gep(rows, [chosen]))


def _permute_bytes(builder: Any, half: Any, picks: Any) -> Any:
    within = builder.and_(picks, _BYTES([15] * 16))
    return _permute(builder, builder.bitcast(half, _BYTES), within)


def _chosen(builder: Any, lanes: Any, half: int) -> Any:
    return builder.and_(builder.lshr(lanes, _I64(_HALF * half)), _I64(2**_HALF - 1))


@intrinsic
def compress(_: Any, array: Any, offset: Any, vector: Any, lanes: Any) -> Any:
    """Store the chosen lanes side by side, and return the offset after them. It overshoots by 8."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        at = args[1]
        for half in 0, 1:
            chosen, items = _chosen(builder, args[3], half), _half(builder, args[2], half)
            packed = _permute_bytes(builder, items, _byte_picks(builder, False, chosen))
            target = address(context, builder, array, args[0], at, _HALF)
            builder.store(builder.bitcast(packed, items.type), target, align=1)
            at = builder.add(at, builder.ctpop(chosen))
        return at

    return types.intp(array, types.intp, vector, types.int64), build


@intrinsic
def expand(_: Any, target: Any, at: Any, source: Any, offset: Any, lanes: Any) -> Any:
    """Fill the chosen lanes of `target[at:]` from `source[offset:]`, and return the next offset."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        read = args[3]
        for half in 0, 1:
            chosen = _chosen(builder, args[4], half)
            place = builder.add(args[1], _I64(_HALF * half))
            items = builder.load(address(context, builder, source, args[2], read, _HALF), align=1)
            pointer = address(context, builder, target, args[0], place, _HALF)
            pointer = builder.bitcast(pointer, _BYTES.as_pointer())
            picks = _byte_picks(builder, True, chosen)
            is_kept = builder.icmp_signed("<", picks, _BYTES(None))
            old, new = builder.load(pointer, align=1), _permute_bytes(builder, items, picks)
            builder.store(builder.select(is_kept, old, new), pointer, align=1)
            read = builder.add(read, builder.ctpop(chosen))
        return read

    return types.intp(target, types.intp, source, types.intp, types.int64), build


@inline
def copy(target: Orders, at: int, source: Orders, start: int, count: int) -> None:
    """Copy `count` items, and up to `BLOCK` more. Fill padded rows from left to right."""
    done = 0
    while True:  # whole blocks, because guessing the loop's end costs more than copying
        for lane in range(0, BLOCK, LANES):
            store(target, at + done + lane, load(source, start + done + lane))
        done += BLOCK
        if done >= count:
            return


@inline
def copy_shifted(target: Orders, source: Orders, n: int, origin: int, destination: int) -> None:
    """Copy an order, with the item at `origin` moved to `destination`.

    It may read the item before `source`, and `aligned_zeros` leaves room for that.
    """
    item, low, high = source[unsigned(origin)], min(origin, destination), max(origin, destination)
    step, place = 1 if origin < destination else -1, lane_numbers(source)
    for at in range(0, n, LANES):  # the same work for any move, so that no branch is mispredicted
        neighbours = load(source, at + step)
        items = where(place - low < high - low + 1, neighbours, load(source, at))
        store(target, at, where(place == destination, splat(item), items))
        place = place + LANES


@inline
def same(a: Orders, b: Orders, n: int) -> bool:
    """Whether two padded rows hold the same order."""
    last = (n - 1) // LANES * LANES
    difference = load(a, last) ^ load(b, last)
    difference = where(lane_numbers(a) < n - last, difference, splat(np.uint16(0)))
    for at in range(0, last, LANES):
        difference = difference | (load(a, at) ^ load(b, at))
    return to_bits(difference > 0) == 0
