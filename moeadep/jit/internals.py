"""All that rests on numba's private parts. Look here first when a new numba fails."""

import gc
import pickle
import sys
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core.caching import NullCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, CompileResult
from numba.core.imputils import lower_constant as lower_constant
from numba.core.runtime import rtsys
from numba.core.serialize import dumps
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_global
from numba.extending import infer_getattr, lower_builtin, lower_getattr_generic, overload_method

from moeadep.jit.cache import read_entry, write_entry
from moeadep.jit.sources import entry_name

_I32 = ir.IntType(32)
# No reference counts, and allocating is a compile error.
WITHOUT_RUNTIME = {"_nrt": False}


def keep_on_disk(dispatcher: Any) -> None:
    """Make a jitted function use the package's cache."""
    dispatcher._cache = DiskCache(dispatcher.py_func)


class DiskCache(NullCache):
    """`cache.py`, in the form that numba asks of a cache."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        name = self.name(signature, context.codegen())
        payload = read_entry(name) if name else None
        if payload is None:
            return None
        rtsys.initialize(context)
        return CompileResult._rebuild(context, *pickle.loads(payload))

    def save_overload(self, signature: Any, result: Any) -> None:
        name = self.name(signature, result.codegen)
        if name and not result.library.has_dynamic_globals:  # addresses hold in one process only
            write_entry(name, dumps(result._reduce()))

    def name(self, signature: Any, codegen: Any) -> str | None:
        target = (
            [str(argument) for argument in getattr(signature, "args", signature)],
            codegen.magic_tuple(),  # the CPU's name and features
            (numba.__version__, numba.config.BOUNDSCHECK, sys.version_info[:2]),
        )
        return entry_name(self.function, target)


class KernelCompiler(Compiler):
    """numba's compiler, with loops tuned for the short trips of a kernel."""

    def compile_extra(self, function: Any) -> Any:
        """The compiler makes millions of small objects. Looking for garbage among them is slow."""
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if was_collecting:
                gc.enable()

    def define_pipelines(self) -> Any:
        self.state.library = self.new_library(
            self.state.targetctx.codegen(), self.state.func_id.func_qualname
        )
        return super().define_pipelines()

    def new_library(self, codegen: Any, name: str) -> Any:
        library = _KernelLibrary(codegen, name)
        library.enable_object_caching()
        return library


class InlineCompiler(KernelCompiler):
    """Compiles a function that only other compiled functions call.

    numba would optimise it and make its machine code, and then do both again in each caller, at
    each level of calls. Here only the kernel at the top does.
    """

    def new_library(self, codegen: Any, name: str) -> Any:
        self.state.targetctx.get_executable = _no_executable  # the context is this function's own
        return _LinkOnlyLibrary(codegen, name)


def _no_executable(library: Any, *_: Any) -> object:
    library.finalize()
    return {}.update  # the key under which callers find the library: any new built-in method


class _KernelLibrary(JITCodeLibrary):
    def add_ir_module(self, module: Any) -> None:
        """Keep LLVM from making several copies of each loop, which pay only on long trips."""
        hints = [["llvm.loop.unroll.runtime.disable"], ["llvm.loop.interleave.count", _I32(1)]]
        for function in module.functions:
            earlier = set()
            for block in function.blocks:
                earlier.add(block.name)
                targets = [each for each in block.terminator.operands if isinstance(each, ir.Block)]
                if any(target.name in earlier for target in targets):
                    loop = ir.MDValue(module, [], name=str(len(module.metadata)))
                    loop.operands = (loop, *map(module.add_metadata, hints))
                    block.terminator.set_metadata("llvm.loop", loop)
        super().add_ir_module(module)

    def _optimize_functions(self, module: Any) -> None:
        """Only shrink the code before it is copied into its callers. The full passes come later."""
        module.data_layout = self._codegen._data_layout
        manager = binding.create_new_module_pass_manager()
        manager.add_sroa_pass()
        manager.add_instruction_combine_pass()
        manager.add_simplify_cfg_pass()
        manager.run(module, self._codegen._pass_builder())

    def _optimize_final_module(self) -> None:
        """numba's first of two rounds serves to remove reference counts. A kernel has none."""
        manager, builder = self._codegen._module_pass_manager()
        manager.run(self._final_module, builder)


class _LinkOnlyLibrary(_KernelLibrary):
    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


def address_of(function: Any, arguments: tuple[Any, ...]) -> tuple[int, Any]:
    """Compile a jitted function for these types, and give its address and its signature."""
    # This compiles, unless the function was given its signatures. It adds the default arguments.
    _, _, arguments, _ = function.get_call_template(arguments, {})
    signature = function.typingctx.resolve_overload(
        function, function.nopython_signatures, arguments, {}, unsafe_casting=False
    )
    if signature is None:
        raise TypeError(f"{function.__name__} has no signature for the arguments {arguments}")
    result = function.overloads[signature.args]
    passed = [kind for kind in signature.args if not isinstance(kind, types.Omitted)]
    address = result.library.get_pointer_to_function(result.fndesc.llvm_func_name)
    return address, signature.return_type(*passed)


class AddressedFunction(types.Type):
    """The type of an address from `address_of`. Unlike a C function, it may raise."""

    def __init__(self, signature: Any) -> None:
        self.signature = signature
        super().__init__(f"Function({signature})")


def call(function: Any, *arguments: Any) -> Any:
    """Call a function. In compiled code, it is a `FunctionPointer`."""
    return function(*arguments)


@infer_global(call)
class _CallTyping(AbstractTemplate):
    def generic(self, arguments: Any, _: Any) -> Any:
        signature = arguments[0].signature
        return signature.return_type(arguments[0], *signature.args)


@lower_builtin(call, AddressedFunction, types.VarArg(types.Any))
def _build_call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    convention, returned, taken = context.call_conv, signature.return_type, signature.args[1:]
    pointer = builder.bitcast(args[0], convention.get_function_type(returned, taken).as_pointer())
    status, result = convention.call_function(builder, pointer, returned, taken, args[1:])
    with builder.if_then(status.is_error, likely=False):
        convention.return_status_propagate(builder, status)
    return result


def define_attributes(kind: type, type_of: Callable[..., Any], read: Callable[..., Any]) -> None:
    """Let kernels read the attributes of a new type."""

    @infer_getattr
    class Attributes(AttributeTemplate):
        key = kind

        def generic_resolve(self, owner: Any, name: str) -> Any:
            return type_of(owner, name)

    lower_getattr_generic(kind)(read)


def define_call(kind: type, function_of: Callable[[Any], Any]) -> None:
    """Let compiled code write `value(x)` for `function_of(its type)(value, x)`."""

    @overload_method(kind, "__call__", strict=False)
    def type_call(value: Any, argument: Any) -> Any:
        function = function_of(value)
        return lambda value, argument: function(value, argument)

    @lower_builtin(kind, kind, types.Any)
    def build_call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        function = numba.typeof(function_of(signature.args[0]))
        own = function.get_call_type(context.typing_context, signature.args, {})
        return context.get_function(function, own)(builder, args)


def contiguous_array(context: Any, builder: Any, kind: Any, data: Any, shape: list[Any]) -> Any:
    """An array over memory that Python keeps alive."""
    itemsize = context.get_constant(types.intp, np.dtype(kind.dtype.name).itemsize)
    strides = [itemsize]
    for length in shape[:0:-1]:
        strides.insert(0, builder.mul(strides[0], length))
    array = context.make_array(kind)(context, builder)
    context.populate_array(
        array, data=data, shape=shape, strides=strides, itemsize=itemsize, meminfo=None
    )
    return array._getvalue()
