"""The processor's instructions for counting the bits of a 64-bit word."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic


def _counter(count: Any) -> Any:
    @intrinsic
    def counted(_: Any, word: Any) -> Any:
        return types.int64(types.int64), lambda context, builder, _, args: count(builder, args[0])

    return counted


count_ones = _counter(lambda builder, word: builder.ctpop(word))
_NEVER_ZERO = ir.IntType(1)(True)
# The word must not be zero.
leading_zeros = _counter(lambda builder, word: builder.ctlz(word, _NEVER_ZERO))
trailing_zeros = _counter(lambda builder, word: builder.cttz(word, _NEVER_ZERO))
