"""How everything in this package is compiled.

Fast-math is off. It would break the handling of NaN and infinity, and by reordering sums it would make
results depend on the processor's vector width. `benchmarks/overrides.py` measures what each departure from
stock numba gains.
"""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from inspect import isfunction
from typing import Any, TypeAlias, TypeVar, cast

import llvmlite.binding as llvm
import numpy as np
from numba.core.compiler import Compiler
from numba.core.compiler_lock import global_compiler_lock
from numba.core.dispatcher import _FunctionCompiler
from numba.core.registry import CPUDispatcher, cpu_target
from numba.core.sigutils import normalize_signature
from numba.core.typed_passes import NativeLowering
from numba.core.typing import make_concrete_template
from numba.extending import overload_method
from numpy.typing import NDArray

from mrfo_core.numerics.borrowing import BorrowingLowering
from mrfo_core.numerics.cache import cache_on_disk
from mrfo_core.numerics.parts import PartLibrary, WholeLibrary, connect_environments, is_part, registered
from mrfo_core.numerics.pickling import by_name

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

#: LLVM's options that we set, with their defaults.
_LLVM_DEFAULTS = {
    "unroll-max-count": "4294967295",
    "force-vector-interleave": "0",
    "prefer-predicate-over-epilogue": "scalar-epilogue",
    "epilogue-vectorization-force-VF": "1",
    "enable-misched": "true",
}
_open_compilations: list[dict[str, str]] = []  # the options of each, the innermost last


def has_feature(feature: str) -> bool:
    """Whether code is compiled for a processor with this feature, such as "+avx2"."""
    return feature in cpu_target.target_context.codegen().magic_tuple()[2].split(",")


def _loop_options(long_loops: bool) -> dict[str, str]:
    """LLVM's options for short loops, such as one over 10 or 30 coordinates: two vectors in each pass.

    Left alone, LLVM takes up to 32 numbers in a pass, which is more than such a loop has. It also unrolls
    each loop eightfold, which is slow to compile and no faster to run.
    """
    if has_feature("+avx512f"):  # the last pass is masked; LLVM's scheduler would undo the interleaving
        vectors = "2"
        rest = {"prefer-predicate-over-epilogue": "predicate-else-scalar-epilogue", "enable-misched": "false"}
    elif has_feature("+avx2"):  # the last pass takes one vector, since masks are slow here
        vectors, rest = "4" if long_loops else "2", {"epilogue-vectorization-force-VF": "4"}
    else:
        return {}
    return {"unroll-max-count": "1", "force-vector-interleave": vectors, **rest}


@contextmanager
def _compiling(options: dict[str, str]) -> Iterator[None]:
    """Set LLVM's options for one compilation, and pause the garbage collector. Both are put back."""
    collecting = gc.isenabled()
    _open_compilations.append(options)
    try:
        gc.disable()  # numba makes many small objects, and each collection looks through them
        for name, value in options.items():
            llvm.set_option("", f"--{name}={value}")
        yield
    finally:
        _open_compilations.pop()
        before = _open_compilations[-1] if _open_compilations else _LLVM_DEFAULTS
        for name in options:
            llvm.set_option("", f"--{name}={before[name]}")
        if collecting:
            gc.enable()


class _Compiler(Compiler):
    long_loops = False

    def _new_library(self) -> WholeLibrary:
        library = WholeLibrary(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
        library.enable_object_caching()
        return library

    def define_pipelines(self) -> list[Any]:
        self.state.library = self._new_library()
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [
            (BorrowingLowering if step is NativeLowering else step, purpose)
            for step, purpose in pipeline.passes
        ]
        pipeline.finalize()
        return [pipeline]

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        with _compiling(_loop_options(self.long_loops)):
            result = super().compile_extra(function)
        if is_part(result):
            return registered(result)
        connect_environments(result)
        return result


class _LongLoopCompiler(_Compiler):
    long_loops = True


class _PartCompiler(_Compiler):
    def _new_library(self) -> WholeLibrary:
        if len(_open_compilations) == 1:  # stock numba compiles the caller, and cannot link a part
            return super()._new_library()
        flags = self.state.flags
        flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
        return PartLibrary(self.state.targetctx.codegen(), self.state.func_id.func_qualname)


#: For an `overload` that must be inlined into its caller.
INLINE_OVERLOAD = {"forceinline": True, "error_model": "numpy", "pipeline_class": _PartCompiler}


class _Dispatcher(CPUDispatcher):
    """What `numba.njit` returns, with our compiler and cache. Both are kept when it is pickled."""

    def __init__(self, function: Callable[..., Any], local_types: Any, options: dict[str, Any]) -> None:
        super().__init__(function, local_types, options, pipeline_class=_Compiler)
        cache_on_disk(self)

    def __reduce__(self) -> Any:
        return by_name(self, self.py_func) or super().__reduce__()

    @global_compiler_lock
    def get_call_template(self, args: Any, kws: Any) -> Any:
        """numba asks this when it meets a call in compiled code. The package's helpers answer with a part."""
        if not (_open_compilations and str(self.py_func.__module__).startswith("mrfo_core.")):
            return super().get_call_template(args, kws)
        parameters, args = self._compiler.fold_argument_types(args, kws)
        if tuple(args) not in self.overloads:
            self.overloads[tuple(args)] = self._part(tuple(args))
        name = self.py_func.__name__
        return make_concrete_template(name, name, self.nopython_signatures), parameters, args, {}

    def _part(self, args: tuple[Any, ...]) -> Any:
        if (part := self._cache.load_overload(("part", args), self.targetctx)) is None:
            how = self.py_func, self.targetdescr, self.targetoptions, self.locals, _PartCompiler
            with self._compiling_counter:
                part = _FunctionCompiler(*how).compile(args, None)
            self._cache.save_overload(("part", args), part)
        return part

    @global_compiler_lock
    def compile(self, signature: Any) -> Any:
        """Compile for a call from Python. A part has no machine code, so it is replaced."""
        args = tuple(normalize_signature(signature)[0])
        if args in self.overloads and is_part(self.overloads[args]):
            del self.overloads[args]
        return super().compile(signature)


def _compile(function: Function, **options: bool) -> Function:
    if not isfunction(function):
        raise TypeError(f"jit goes directly above a plain function, and cannot compile {function!r:.80}")
    usual = {"nopython": True, "boundscheck": None, "error_model": "numpy", "no_cfunc_wrapper": True}
    return cast(Function, _Dispatcher(function, {}, usual | options))


def jit(function: Function) -> Function:
    """Compile `function` on first use, and keep it on disk. Dividing by zero gives infinity or NaN."""
    return _compile(function)


def inline(function: Function) -> Function:
    """Like `jit`, for a small function that must be inlined for its caller's loop to vectorise."""
    return _compile(function, forceinline=True)


def jit_long_loops(function: Function) -> Function:
    """Like `jit`, for a function called by address whose loops run over all coordinates of many points."""
    compiled: Any = _compile(function)
    compiled._compiler.pipeline_class = _LongLoopCompiler
    return cast(Function, compiled)


def method_of(numba_type: type) -> Callable[[Function], Function]:
    """Make a method of a plain class the method of that name on `numba_type` in compiled code."""

    def register(method: Function) -> Function:
        @wraps(method)  # numba reads the parameters from here
        def choose(*args: Any, **kwargs: Any) -> Function:
            return method

        overload_method(numba_type, method.__name__, jit_options=INLINE_OVERLOAD, strict=False)(choose)
        return method

    return register
