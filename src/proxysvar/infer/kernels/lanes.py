"""A Numba type for `LANES` numbers held in vector registers, one for each of `LANES` bootstrap draws.

Numba's own vectoriser cannot keep sums in registers across loops whose lengths are known only at run time.
LLVM maps this type on to whatever the processor has. Arrays are contiguous and indexed as flat runs of vectors,
without bounds checks.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from proxysvar.infer.kernels.compile import processor_features

# Wider vectors than the processor's registers would leave too few for the sums. No result depends on the width.
LANES = 8 if processor_features().get("avx512f") else 4
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_INT32 = ir.IntType(32)


def vectors(*shape: int) -> Any:
    """An array of zero vectors, aligned because one that straddles two cache lines takes twice as long to load."""
    size = math.prod(shape) * LANES
    room = np.zeros(size + LANES)
    return room[-room.ctypes.data // 8 % LANES :][:size].reshape(*shape, LANES)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


_lanes = _LanesType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def _data(context: Any, builder: Any, signature: Any, arguments: Any, position: int = 0) -> Any:
    if isinstance(signature.args[position], types.CPointer):
        return arguments[position]
    return context.make_array(signature.args[position])(context, builder, arguments[position]).data


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    vectors = builder.bitcast(_data(context, builder, signature, arguments), _VECTOR.as_pointer())
    return builder.gep(vectors, [arguments[1]])


def _pack(builder: Any, numbers: list[Any]) -> Any:
    vector = ir.Constant(_VECTOR, None)
    for lane, number in enumerate(numbers):
        vector = builder.insert_element(vector, number, _INT32(lane))
    return vector


def _call(builder: Any, name: str, arguments: Any) -> Any:
    kind = ir.FunctionType(_VECTOR, [_VECTOR] * len(arguments))
    return builder.call(builder.module.declare_intrinsic(f"llvm.{name}.v{LANES}f64", fnty=kind), arguments)


def _registers(typing: Any, count: Any) -> Any:
    """Room for a constant `count` of vectors. Where all indices are constant too, it becomes registers."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        with builder.goto_entry_block():
            room = builder.alloca(ir.ArrayType(_VECTOR, count.literal_value))
        return builder.bitcast(room, ir.DoubleType().as_pointer())

    return types.CPointer(types.float64)(count), generate


def _load(typing: Any, array: Any, index: Any) -> Any:
    """Vector number `index` of `array`."""
    return _lanes(array, types.intp), lambda c, b, s, a: b.load(_address(c, b, s, a), align=8)


def _store(typing: Any, array: Any, index: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _address(context, builder, signature, arguments), align=8)

    return types.void(array, types.intp, _lanes), generate


def _splat(typing: Any, number: Any) -> Any:
    """`number` in every lane."""
    return _lanes(types.float64), lambda c, b, s, a: _pack(b, [a[0]] * LANES)


def _broadcast(typing: Any, array: Any, index: Any) -> Any:
    """Number `index` of `array` in every lane."""
    return _lanes(array, types.intp), lambda c, b, s, a: _pack(b, [b.load(b.gep(_data(c, b, s, a), [a[1]]))] * LANES)


def _lane_addresses(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    numbers = builder.gep(_data(context, builder, signature, arguments), [arguments[1]])
    positions = _data(context, builder, signature, arguments, 2)
    return [builder.gep(numbers, [builder.load(builder.gep(positions, [_INT32(lane)]))]) for lane in range(LANES)]


def _gather(typing: Any, array: Any, offset: Any, starts: Any) -> Any:
    """Number `offset + starts[lane]` of `array` in each lane."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _pack(builder, [builder.load(each) for each in _lane_addresses(context, builder, signature, arguments)])

    return _lanes(array, types.intp, starts), generate


def _shuffle(builder: Any, first: Any, second: Any, places: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(ir.VectorType(_INT32, len(places)), places))


def _joined(builder: Any, pairs: list[Any]) -> Any:
    if len(pairs) == 1:
        return pairs[0]
    halves = pairs[: len(pairs) // 2], pairs[len(pairs) // 2 :]
    return _shuffle(builder, _joined(builder, halves[0]), _joined(builder, halves[1]), list(range(2 * len(pairs))))


def _gather_pair(typing: Any, array: Any, offset: Any, starts: Any) -> Any:
    """What `gather` gives at `offset` and at `offset + 1`, in half the loads."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pair = ir.VectorType(ir.DoubleType(), 2).as_pointer()
        addresses = _lane_addresses(context, builder, signature, arguments)
        pairs = [builder.load(builder.bitcast(each, pair), align=8) for each in addresses]
        even, odd = _joined(builder, pairs[::2]), _joined(builder, pairs[1::2])
        firsts = [lane + lane % 2 * (LANES - 1) for lane in range(LANES)]
        both = [_shuffle(builder, even, odd, [place + half for place in firsts]) for half in (0, 1)]
        return context.make_tuple(builder, signature.return_type, both)

    return types.UniTuple(_lanes, 2)(array, types.intp, starts), generate


def _scatter(typing: Any, array: Any, offset: Any, stride: Any, value: Any) -> Any:
    """Write each lane to number `offset + stride * lane` of `array`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = builder.gep(_data(context, builder, signature, arguments), [arguments[1]])
        for lane in range(LANES):
            builder.store(builder.extract_element(arguments[3], _INT32(lane)), address)
            address = builder.gep(address, [arguments[2]])

    return types.void(array, types.intp, types.intp, _lanes), generate


def _fma(typing: Any, a: Any, b: Any, c: Any) -> Any:
    """`a * b + c`."""
    return _lanes(_lanes, _lanes, _lanes), lambda c, b, s, a: _call(b, "fmuladd", a)


def _sqrt(typing: Any, value: Any) -> Any:
    return _lanes(_lanes), lambda c, b, s, a: _call(b, "sqrt", a)


def _unless_zero(typing: Any, test: Any, value: Any) -> Any:
    """`value` in the lanes where `test` is not zero, and zero in the others."""
    zero = ir.Constant(_VECTOR, None)
    return _lanes(_lanes, _lanes), lambda c, b, s, a: b.select(b.fcmp_ordered("==", a[0], zero), zero, a[1])


def _define(operation: Callable[..., Any], instruction: str) -> None:
    type_callable(operation)(lambda context: lambda a, b: _lanes if a == b == _lanes else None)
    lower_builtin(operation, _LanesType, _LanesType)(lambda c, b, s, a: getattr(b, instruction)(*a))


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
_define(operator.truediv, "fdiv")

registers: Any = intrinsic(prefer_literal=True)(_registers)
load: Any = intrinsic(_load)
store: Any = intrinsic(_store)
splat: Any = intrinsic(_splat)
broadcast: Any = intrinsic(_broadcast)
gather: Any = intrinsic(_gather)
gather_pair: Any = intrinsic(_gather_pair)
scatter: Any = intrinsic(_scatter)
fma: Any = intrinsic(_fma)
sqrt: Any = intrinsic(_sqrt)
unless_zero: Any = intrinsic(_unless_zero)
