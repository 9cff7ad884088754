"""A `Vector` type for numba, and a few operations on it.

They are written in LLVM's portable vector types, which become AVX2, NEON or plain
instructions as the CPU allows. Offsets count items from the start of an array, whatever
its shape, and are not checked.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import (
    intrinsic,
    lower_builtin,
    models,
    overload,
    register_model,
    type_callable,
)

LANES = 16
_I32 = ir.IntType(32)


class Vector(types.Type):
    """`LANES` integers of one type, on which `+ - * & | ^ >>`, `max` and `min` work by lane.

    `<`, `>` and `==` give a `Mask`. A number on the right stands for itself in each lane.
    """

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Vector({dtype})")


@register_model(Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        super().__init__(manager, vector, _llvm_vector(vector.dtype, LANES))


class Mask(types.Type):
    """A truth value for each lane."""

    def __init__(self) -> None:
        super().__init__("Mask")


@register_model(Mask)
class _MaskModel(models.PrimitiveModel):
    def __init__(self, manager: Any, mask: Mask) -> None:
        super().__init__(manager, mask, ir.VectorType(ir.IntType(1), LANES))


def _llvm_vector(dtype: Any, count: int) -> Any:
    return ir.VectorType(ir.IntType(dtype.bitwidth), count)


def address(context: Any, builder: Any, kind: Any, array: Any, offset: Any, count: int) -> Any:
    """A pointer to `count` items of an array, from `offset` on."""
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(
        builder.gep(data, [offset]), _llvm_vector(kind.dtype, count).as_pointer()
    )


def shuffle(builder: Any, first: Any, second: Any, picks: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.VectorType(_I32, len(picks))(picks))


def _in_each_lane(builder: Any, number: Any) -> Any:
    first = builder.insert_element(ir.VectorType(number.type, LANES)(None), number, _I32(0))
    return shuffle(builder, first, first, [0] * LANES)


@intrinsic
def load(_: Any, array: Any, offset: Any) -> Any:
    """The `LANES` items from `offset` on."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(address(context, builder, array, args[0], args[1], LANES), align=1)

    return Vector(array.dtype)(array, types.intp), build


@intrinsic
def store(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    """Overwrite the `LANES` items from `offset` on."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> None:
        builder.store(args[2], address(context, builder, array, args[0], args[1], LANES), align=1)

    return types.void(array, types.intp, Vector(array.dtype)), build


@intrinsic
def splat(_: Any, number: Any) -> Any:
    """A vector with `number` in each lane."""
    vector = Vector(types.unliteral(number))

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return _in_each_lane(builder, args[0])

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


def _define(python_operator: Any, instruction: str) -> None:
    """`instruction` is a method of LLVM's builder, or a comparison."""
    compares = not instruction[0].isalpha()

    @type_callable(python_operator)
    def typing(_: Any) -> Any:
        def result(left: Any, right: Any) -> Any:
            if isinstance(left, Vector) and (right == left or isinstance(right, types.Integer)):
                return Mask() if compares else left
            return None

        return result

    @lower_builtin(python_operator, Vector, Vector)
    @lower_builtin(python_operator, Vector, types.Integer)
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        (left, right), (vector, other) = args, signature.args
        if not isinstance(other, Vector):
            right = _in_each_lane(builder, context.cast(builder, right, other, vector.dtype))
        if not compares:
            return getattr(builder, instruction)(left, right)
        return _compare(builder, vector, instruction, left, right)


def _define_choice(function: Callable[..., Any], comparison: str) -> None:
    """Let `max` or `min` take two vectors."""

    @type_callable(function)
    def typing(_: Any) -> Any:
        return lambda left, right: left if isinstance(left, Vector) and right == left else None

    @lower_builtin(function, Vector, Vector)
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.select(_compare(builder, signature.args[0], comparison, *args), *args)


def _compare(builder: Any, vector: Vector, comparison: str, left: Any, right: Any) -> Any:
    compare = builder.icmp_signed if vector.dtype.signed else builder.icmp_unsigned
    return compare(comparison, left, right)


_define(operator.add, "add")
_define(operator.sub, "sub")
_define(operator.mul, "mul")
_define(operator.and_, "and_")
_define(operator.or_, "or_")
_define(operator.xor, "xor")
_define(operator.rshift, "lshr")
_define(operator.lt, "<")
_define(operator.gt, ">")
_define(operator.eq, "==")
_define_choice(max, ">")
_define_choice(min, "<")
# These two give 1 or 0. `exceeds` reads the lanes as signed, which AVX2 compares directly.
exceeds = _lanewise(lambda builder, a, b: builder.zext(builder.icmp_signed(">", a, b), a.type))
equals = _lanewise(lambda builder, a, b: builder.zext(builder.icmp_signed("==", a, b), a.type))


@intrinsic
def where(_: Any, mask: Any, chosen: Any, otherwise: Any) -> Any:
    """In each lane `chosen` if the mask is true, and else `otherwise`."""
    return chosen(mask, chosen, chosen), lambda context, builder, _, args: builder.select(*args)


@intrinsic
def to_bits(_: Any, mask: Any) -> Any:
    """The number whose bit `l` is lane `l` of the mask."""

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.zext(builder.bitcast(args[0], ir.IntType(LANES)), ir.IntType(64))

    return types.int64(mask), build


@intrinsic
def lane_numbers(_: Any, like: Any) -> Any:
    """0, 1, 2 and so on, in the type of the array `like`."""
    numbers = _llvm_vector(like.dtype, LANES)(list(range(LANES)))
    return Vector(like.dtype)(like), lambda *_: numbers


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
            return builder.load(address(context, builder, array, args[0], offset, depth), align=1)

        def joined(lanes: range) -> Any:
            if len(lanes) == 1:
                return row(lanes[0])
            half = len(lanes) // 2
            picks = list(range(depth * len(lanes)))
            return shuffle(builder, joined(lanes[:half]), joined(lanes[half:]), picks)

        def interleaved(a: Any, b: Any, start: int) -> Any:
            items = [s + start + i for s in range(0, LANES, depth) for i in range(depth // 2)]
            return shuffle(builder, a, b, [i + side for i in items for side in (0, LANES)])

        rows = [joined(range(lane, LANES, depth)) for lane in range(depth)]
        for _stage in range(depth.bit_length() - 1):
            pairs = zip(rows[: depth // 2], rows[depth // 2 :], strict=True)
            rows = [interleaved(a, b, start) for a, b in pairs for start in (0, depth // 2)]
        return context.make_tuple(builder, vectors, rows)

    return vectors(array, starts, types.intp), build


class VectorList(types.Type):
    """Vectors at equal distances in an array, which compiled code indexes like a list.

    With these, a function that was written for lists of numbers runs on all lanes at once.
    """

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"VectorList({dtype})")


@register_model(VectorList)
class _VectorListModel(models.StructModel):
    def __init__(self, manager: Any, kind: VectorList) -> None:
        members = [("first", types.CPointer(kind.dtype)), ("stride", types.intp)]
        super().__init__(manager, kind, members)


@intrinsic
def vector_list(_: Any, array: Any, offset: Any, stride: Any) -> Any:
    """A list whose item `i` is the vector at `offset + i * stride`. Nothing is checked."""
    kind = VectorList(array.dtype)

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        data = context.make_array(array)(context, builder, args[0]).data
        value = context.get_value_type(kind)(ir.Undefined)
        value = builder.insert_value(value, builder.gep(data, [args[1]]), 0)
        return builder.insert_value(value, args[2], 1)

    return kind(array, types.intp, types.intp), build


def _vector_at(context: Any, builder: Any, kind: VectorList, value: Any, index: Any) -> Any:
    first, stride = builder.extract_value(value, 0), builder.extract_value(value, 1)
    pointer = context.get_value_type(Vector(kind.dtype)).as_pointer()
    return builder.bitcast(builder.gep(first, [builder.mul(index, stride)]), pointer)


@intrinsic
def _get(_: Any, kind: Any, index: Any) -> Any:
    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(_vector_at(context, builder, kind, *args), align=1)

    return Vector(kind.dtype)(kind, types.intp), build


@intrinsic
def _set(_: Any, kind: Any, index: Any, vector: Any) -> Any:
    def build(context: Any, builder: Any, _: Any, args: Any) -> None:
        builder.store(args[2], _vector_at(context, builder, kind, *args[:2]), align=1)

    return types.void(kind, types.intp, Vector(kind.dtype)), build


@overload(operator.getitem, jit_options={"forceinline": True}, strict=False)
def _getitem(vectors: Any, index: Any) -> Any:
    if isinstance(vectors, VectorList):
        return lambda vectors, index: _get(vectors, index)
    return None


@overload(operator.setitem, jit_options={"forceinline": True}, strict=False)
def _setitem(vectors: Any, index: Any, vector: Any) -> Any:
    if isinstance(vectors, VectorList):
        return lambda vectors, index, vector: _set(vectors, index, vector)
    return None
