"""Vectors that compiled code treats like numbers, and `Rows` of them that it treats like a list.

With these, a function in plain Python runs on all lanes at once.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

from moeadep.jit.simd import Vector


class Rows(types.Type):
    """Vectors that lie at equal distances in an array."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Rows({dtype})")


@register_model(Rows)
class _RowsModel(models.StructModel):
    def __init__(self, manager: Any, kind: Rows) -> None:
        members = [("first", types.CPointer(kind.dtype)), ("stride", types.intp)]
        super().__init__(manager, kind, members)


@intrinsic
def rows(_: Any, array: Any, offset: Any, stride: Any) -> Any:
    """Row `i` is the vector at `offset + i * stride`. Nothing is checked."""
    kind = Rows(array.dtype)

    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        data = context.make_array(array)(context, builder, args[0]).data
        value = context.get_value_type(kind)(ir.Undefined)
        value = builder.insert_value(value, builder.gep(data, [args[1]]), 0)
        return builder.insert_value(value, args[2], 1)

    return kind(array, types.intp, types.intp), build


def _address(context: Any, builder: Any, kind: Rows, value: Any, index: Any) -> Any:
    first, stride = builder.extract_value(value, 0), builder.extract_value(value, 1)
    pointer = context.get_value_type(Vector(kind.dtype)).as_pointer()
    return builder.bitcast(builder.gep(first, [builder.mul(index, stride)]), pointer)


@intrinsic
def _get(_: Any, kind: Any, index: Any) -> Any:
    def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, kind, *args), align=1)

    return Vector(kind.dtype)(kind, types.intp), build


@intrinsic
def _set(_: Any, kind: Any, index: Any, vector: Any) -> Any:
    def build(context: Any, builder: Any, _: Any, args: Any) -> None:
        builder.store(args[2], _address(context, builder, kind, *args[:2]), align=1)

    return types.void(kind, types.intp, Vector(kind.dtype)), build


@overload(operator.getitem, jit_options={"forceinline": True}, strict=False)
def _get_row(vectors: Any, index: Any) -> Any:
    if isinstance(vectors, Rows):
        return lambda vectors, index: _get(vectors, index)
    return None


@overload(operator.setitem, jit_options={"forceinline": True}, strict=False)
def _set_row(vectors: Any, index: Any, vector: Any) -> Any:
    if isinstance(vectors, Rows):
        return lambda vectors, index, vector: _set(vectors, index, vector)
    return None


def _define_choice(function: Callable[..., Any], comparison: str) -> None:
    @intrinsic
    def choose(_: Any, left: Any, right: Any) -> Any:
        def build(context: Any, builder: Any, _: Any, args: Any) -> Any:
            compare = builder.icmp_signed if left.dtype.signed else builder.icmp_unsigned
            return builder.select(compare(comparison, *args), *args)

        return left(left, left), build

    @overload(function, jit_options={"forceinline": True}, strict=False)
    def on_vectors(left: Any, right: Any) -> Any:
        if isinstance(left, Vector):
            return lambda left, right: choose(left, right)
        return None


_define_choice(max, ">")
_define_choice(min, "<")
