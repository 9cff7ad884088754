"""Records and functions that kernels take by their address.

numba passes a named tuple as all of its numbers, some 250 for the state of a run, and compiles
the packing and unpacking at each call. It compiles a function argument into its caller, which
then cannot be cached. An address costs neither.
"""

import hashlib
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import (
    NativeValue,
    models,
    overload,
    register_model,
    typeof_impl,
    unbox,
)

from moeadep.jit.internals import (
    WITHOUT_RUNTIME,
    AddressedFunction,
    address_of,
    call,
    contiguous_array,
    define_attributes,
    define_call,
    lower_constant,
)

__all__ = ["FunctionPointer", "Reference", "by_record", "call", "function_of", "make_callable"]

_WORD = ir.IntType(64)
_FUNCTIONS: dict[str, Any] = {}  # by the name of a named tuple
_CONSTANTS: list["Reference"] = []  # compiled code holds their addresses


class Reference:
    """A named tuple of numbers, contiguous arrays, `FunctionPointer`s and such tuples.

    Kernels read it by its names.
    """

    def __init__(self, record: Any) -> None:
        self.record = record  # keeps the arrays alive
        self.words = np.array(list(_words(record)), np.int64)
        self.address = self.words.ctypes.data
        self.type = _record_type(_layout(record))

    def __getattr__(self, name: str) -> Any:
        return getattr(self.record, name)


class FunctionPointer:
    """A jitted function, compiled for arguments like these. Its exceptions reach the caller."""

    def __init__(self, function: Any, *arguments: Any) -> None:
        self.function = function  # keeps the code alive
        self.address, signature = address_of(function, tuple(map(numba.typeof, arguments)))
        self.type = AddressedFunction(signature)


def by_record(kernels: dict[type, Callable[..., Any]]) -> Callable[..., Any]:
    """A function of a `Reference` and further arguments, which calls the kernel for that kind of
    named tuple. Compiled code makes the choice once, when it is compiled."""
    by_name = {kind.__name__: kernel for kind, kernel in kernels.items()}

    def chosen(reference: Reference, *arguments: Any) -> Any:
        return kernels[type(reference.record)](reference, *arguments)

    @overload(chosen, jit_options={"forceinline": True, **WITHOUT_RUNTIME}, strict=False)
    def choose(reference: Any, *arguments: Any) -> Any:
        kernel = by_name[reference.name.rpartition("_")[0]]
        return lambda reference, *arguments: kernel(reference, *arguments)

    return chosen


def make_callable(kind: type, function: Callable[..., Any]) -> None:
    """In compiled code, let `reference(x)` mean `function(reference, x)` for this named tuple."""
    _FUNCTIONS[kind.__name__] = function


def function_of(record: Any) -> Callable[..., Any]:
    return _FUNCTIONS[type(record).__name__]


def _words(value: Any) -> Iterator[int]:
    """A number takes one word. An array takes one for its address, and one for each dimension."""
    if isinstance(value, tuple):
        for field in value:
            yield from _words(field)
    elif isinstance(value, np.ndarray):
        assert value.flags.c_contiguous
        yield from (value.ctypes.data, *value.shape)
    elif isinstance(value, FunctionPointer):
        yield value.address
    elif isinstance(value, float):
        yield int(np.float64(value).view(np.int64))
    else:
        yield value


def _layout(value: Any) -> Any:
    """The types and dimensions within a value, in a form that is quick to compare."""
    if isinstance(value, tuple):
        return type(value), tuple(map(_layout, value))
    if isinstance(value, np.ndarray):
        return value.dtype, value.ndim
    if isinstance(value, FunctionPointer):
        return value.type, 0
    return np.dtype(type(value)), 0


@cache
def _record_type(layout: Any) -> "_Record":
    named_tuple, parts = layout
    fields, offset = {}, 0
    for name, (kind, detail) in zip(named_tuple._fields, parts, strict=True):
        if isinstance(kind, np.dtype):
            item = numba.from_dtype(kind)
            fields[name] = (types.Array(item, detail, "C") if detail else item), offset
            offset += 1 + detail
        elif isinstance(kind, AddressedFunction):
            fields[name] = kind, offset
            offset += 1
        else:
            fields[name] = _record_type((kind, detail)), offset
            offset += fields[name][0].size
    return _Record(named_tuple.__name__, fields, offset)


class _Record(types.Type):
    def __init__(self, name: str, fields: dict[str, tuple[Any, int]], size: int) -> None:
        self.fields, self.size = fields, size  # each field has a type, and an offset in words
        super().__init__(f"{name}_{hashlib.sha256(repr(fields).encode()).hexdigest()[:16]}")


def _read_field(context: Any, builder: Any, record: _Record, address: Any, name: str) -> Any:
    kind, offset = record.fields[name]

    def word(index: int, as_type: Any = _WORD) -> Any:
        start = builder.bitcast(address, _WORD.as_pointer())
        at = builder.bitcast(builder.gep(start, [_WORD(offset + index)]), as_type.as_pointer())
        loaded = builder.load(at)
        loaded.set_metadata("invariant.load", builder.module.add_metadata([]))  # no store alters it
        return loaded

    if isinstance(kind, _Record):
        return builder.gep(address, [_WORD(8 * offset)])
    if isinstance(kind, types.Array):
        data = word(0, context.get_data_type(kind.dtype).as_pointer())
        shape = [word(1 + axis) for axis in range(kind.ndim)]
        return contiguous_array(context, builder, kind, data, shape)
    if isinstance(kind, AddressedFunction):
        return word(0, address.type)
    if isinstance(kind, types.Float):
        return word(0, ir.DoubleType())
    return context.cast(builder, word(0), types.int64, kind)


define_attributes(_Record, lambda record, name: record.fields.get(name, [None])[0], _read_field)


define_call(_Record, lambda record: _FUNCTIONS[record.name.rpartition("_")[0]])


@lower_constant(_Record)
def _constant(context: Any, builder: Any, _: Any, reference: Reference) -> Any:
    """For a reference that compiled code takes from a global variable or a closure."""
    _CONSTANTS.append(reference)
    return context.add_dynamic_addr(builder, reference.address, info="a record")


def _unbox_address(_: Any, holder: Any, unboxing: Any) -> Any:
    number = unboxing.pyapi.object_getattr_string(holder, "address")
    address = unboxing.pyapi.long_as_voidptr(number)
    unboxing.pyapi.decref(number)
    return NativeValue(address)


for _holder, _kind in (Reference, _Record), (FunctionPointer, AddressedFunction):
    typeof_impl.register(_holder)(lambda holder, _: holder.type)
    register_model(_kind)(models.OpaqueModel)
    unbox(_kind)(_unbox_address)
