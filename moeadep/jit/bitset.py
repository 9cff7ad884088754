"""Counting the bits of a 64-bit word, and sets of small numbers as the bits of 16-bit words."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from moeadep.jit.arrays import Orders, signed, unsigned
from moeadep.jit.compiling import inline


def _instruction(count: Any) -> Any:
    @intrinsic
    def apply(_: Any, word: Any) -> Any:
        return types.int64(types.int64), lambda context, builder, _, args: count(builder, args[0])

    return apply


count_ones = _instruction(lambda builder, word: builder.ctpop(word))
_NEVER_ZERO = ir.IntType(1)(True)
# The word must not be zero.
leading_zeros = _instruction(lambda builder, word: builder.ctlz(word, _NEVER_ZERO))
trailing_zeros = _instruction(lambda builder, word: builder.cttz(word, _NEVER_ZERO))


@inline
def words(size: int) -> int:
    return (size + 15) >> 4


@inline
def clear(bits: Orders, size: int) -> None:
    for word in range(words(size)):
        bits[word] = 0


@inline
def fill(bits: Orders, size: int) -> None:
    for word in range(words(size)):
        bits[word] = 0xFFFF


@inline
def add(bits: Orders, item: int) -> None:
    bits[unsigned(item >> 4)] |= 1 << (item & 15)


@inline
def remove(bits: Orders, item: int) -> None:
    bits[unsigned(item >> 4)] &= ~(1 << (item & 15))


@inline
def has(bits: Orders, item: int) -> bool:
    return (bits[unsigned(item >> 4)] >> (item & 15)) & 1 == 1


@inline
def following(bits: Orders, item: int) -> int:
    """The least member from `item` on. There must be one."""
    word = signed(item >> 4)
    members = signed(bits[unsigned(word)]) & (-1 << (item & 15))
    while members == 0:
        word += 1
        members = signed(bits[word])
    return unsigned(16 * word + trailing_zeros(members))


@inline
def previous(bits: Orders, item: int) -> int:
    """The greatest member below `item`. There must be one."""
    word = signed(item >> 4)
    members = signed(bits[unsigned(word)]) & ~(-1 << (item & 15))
    while members == 0:
        word -= 1
        members = signed(bits[word])
    return unsigned(16 * word + 63 - leading_zeros(members))
