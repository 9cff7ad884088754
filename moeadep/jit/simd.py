"""All the vector code: a `Vector` type for numba, and a few operations on it.

They are written in LLVM's portable vector types, which become AVX2, NEON or plain
instructions as the CPU allows. Offsets count items from the start of an array, whatever
its shape, and are not checked.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

from moeadep.jit.arrays import BLOCK, Orders
from moeadep.jit.compiling import inline
from moeadep.jit.internals import call_llvm

LANES = 16
_I32 = ir.IntType(32)


class Vector(types.Type):
    """`LANES` integers of one type. They add, subtract and multiply lane by lane."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Vector({dtype})")


@register_model(Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        super().__init__(manager, vector, _llvm_vector(vector.dtype, LANES))


def _llvm_vector(dtype: Any, count: int) -> Any:
    return ir.VectorType(ir.IntType(dtype.bitwidth), count)


def _address(context: Any, builder: Any, kind: Any, array: Any, offset: Any, count: int) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(
        builder.gep(data, [offset]), _llvm_vector(kind.dtype, count).as_pointer()
    )


def _shuffle(builder: Any, first: Any, second: Any, picks: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.VectorType(_I32, len(picks))(picks))


@intrinsic
def load(_: Any, array: Any, offset: Any) -> Any:
    """The `LANES` items from `offset` on."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, array, args[0], args[1], LANES), align=1)

    return Vector(array.dtype)(array, types.intp), build


@intrinsic
def store(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    """Overwrite the `LANES` items from `offset` on."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> None:
        builder.store(args[2], _address(context, builder, array, args[0], args[1], LANES), align=1)

    return types.void(array, types.intp, Vector(array.dtype)), build


@intrinsic
def splat(_: Any, number: Any) -> Any:
    """A vector with `number` in each lane."""
    vector = Vector(types.unliteral(number))

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        first = builder.insert_element(context.get_value_type(vector)(None), args[0], _I32(0))
        return _shuffle(builder, first, first, [0] * LANES)

    return vector(vector.dtype), build


@intrinsic
def widen(_: Any, vector: Any, like: Any) -> Any:
    """The same non-negative numbers in the type of the array `like`, for sums."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.zext(args[0], context.get_value_type(signature.return_type))

    return Vector(like.dtype)(vector, like), build


def _lanewise(operation: Callable[[Any, Any, Any], Any]) -> Any:
    @intrinsic
    def apply(_: Any, left: Any, right: Any) -> Any:
        return left(left, left), lambda context, builder, _, args: operation(builder, *args)

    return apply


def _define(python_operator: Any, operation: Callable[[Any, Any, Any], Any]) -> None:
    apply = _lanewise(operation)

    @overload(python_operator, jit_options={"forceinline": True}, strict=False)
    def on_vectors(left: Any, right: Any) -> Any:
        if isinstance(left, Vector):
            return lambda left, right: apply(left, right)
        return None


_define(operator.add, lambda builder, a, b: builder.add(a, b))
_define(operator.sub, lambda builder, a, b: builder.sub(a, b))
_define(operator.mul, lambda builder, a, b: builder.mul(a, b))
maximum = _lanewise(lambda builder, a, b: builder.select(builder.icmp_unsigned(">", a, b), a, b))
# These two give 1 or 0. `exceeds` reads the lanes as signed, which AVX2 compares directly.
exceeds = _lanewise(lambda builder, a, b: builder.zext(builder.icmp_signed(">", a, b), a.type))
equals = _lanewise(lambda builder, a, b: builder.zext(builder.icmp_signed("==", a, b), a.type))


@intrinsic
def gather(_: Any, array: Any, starts: Any, first: Any) -> Any:
    """A tuple of vectors, in which lane `l` of vector `i` is `array[starts[first + l] + i]`.

    Each lane loads 16 bytes, and the loads are transposed in registers. That is far
    cheaper than fetching the items one by one.
    """
    depth = 128 // array.dtype.bitwidth
    vectors = types.UniTuple(Vector(array.dtype), depth)

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        offsets = context.make_array(starts)(context, builder, args[1]).data

        def row(lane: int) -> Any:
            at = builder.gep(offsets, [builder.add(args[2], args[2].type(lane))])
            offset = builder.zext(builder.load(at), args[2].type)
            return builder.load(_address(context, builder, array, args[0], offset, depth), align=1)

        def joined(lanes: range) -> Any:
            if len(lanes) == 1:
                return row(lanes[0])
            half = len(lanes) // 2
            picks = list(range(depth * len(lanes)))
            return _shuffle(builder, joined(lanes[:half]), joined(lanes[half:]), picks)

        def interleaved(a: Any, b: Any, start: int) -> Any:
            items = [s + start + i for s in range(0, LANES, depth) for i in range(depth // 2)]
            return _shuffle(builder, a, b, [i + side for i in items for side in (0, LANES)])

        rows = [joined(range(lane, LANES, depth)) for lane in range(depth)]
        for _stage in range(depth.bit_length() - 1):
            pairs = zip(rows[: depth // 2], rows[depth // 2 :], strict=True)
            rows = [interleaved(a, b, start) for a, b in pairs for start in (0, depth // 2)]
        return context.make_tuple(builder, vectors, rows)

    return vectors(array, starts, types.intp), build


@intrinsic
def differs(_: Any, left: Any, right: Any) -> Any:
    """Whether two vectors differ in any lane."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        unequal = builder.icmp_unsigned("!=", *args)
        return call_llvm(builder, f"llvm.vector.reduce.or.v{LANES}i1", ir.IntType(1), [unequal])

    return types.boolean(left, left), build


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
