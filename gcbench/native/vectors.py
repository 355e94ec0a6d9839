"""Vectors of 64 bytes as numba values, with `+`, `-`, `&`, `|` and `^` acting on each lane.

Halves, of 32 bytes, are for loops that hold so many values that AVX2 would run out of registers.

A mask is an integer with a bit for each lane. The IR is generic: LLVM lowers it to AVX-512, AVX2,
SSE2 or NEON for the machine at hand. Loads and stores take an array or a raw pointer, and an
offset in elements.
"""

import operator
from functools import partial
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

I1, I32, I64 = ir.IntType(1), ir.IntType(32), ir.IntType(64)


Vector = Any  # in annotations; only compiled code has such values


class Lanes(types.Type):
    def __init__(self, dtype: Any, bits: int = 512) -> None:
        self.dtype = dtype
        self.count = bits // dtype.bitwidth
        super().__init__(f"Lanes({dtype}, {self.count})")

    @property
    def vector(self) -> ir.VectorType:
        return ir.VectorType(ir.IntType(self.dtype.bitwidth), self.count)


@register_model(Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Lanes) -> None:
        super().__init__(manager, kind, kind.vector)


def _element(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    memory, data = signature.args[0], args[0]
    if isinstance(memory, types.Array):
        data = context.make_array(memory)(context, builder, data).data
    return builder.gep(data, [args[1]])


def _call(builder: Any, name: str, kind: Lanes, result: Any, *args: Any) -> Any:
    name = f"llvm.{name}.v{kind.count}i{kind.dtype.bitwidth}"
    function = ir.FunctionType(result, [arg.type for arg in args])
    return builder.call(cgutils.get_or_insert_function(builder.module, function, name), args)


def _load(kind: Lanes, context: Any, builder: Any, signature: Any, args: Any) -> Any:
    at = builder.bitcast(_element(context, builder, signature, args), kind.vector.as_pointer())
    return builder.load(at, align=1, typ=kind.vector)


def _loading(bits: int) -> Any:
    @intrinsic
    def load(_: Any, memory: Any, offset: Any) -> Any:
        kind = Lanes(memory.dtype, bits)
        return kind(memory, types.int64), partial(_load, kind)

    return load


@intrinsic
def load_like(_: Any, memory: Any, offset: Any, model: Any) -> Any:
    """A whole vector or a half, as the model is."""
    return model(memory, types.int64, model), partial(_load, model)


@intrinsic
def store(_: Any, memory: Any, offset: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        at = builder.bitcast(_element(context, builder, signature, args), value.vector.as_pointer())
        builder.store(args[2], at, align=1)

    return (types.void(memory, types.int64, value), emit) if value.dtype == memory.dtype else None


@intrinsic
def load_column(_: Any, memory: Any, offset: Any, stride: Any, count: Any) -> Any:
    """Bytes that lie `stride` apart: `count` of them rounded up to a multiple of 8, then zeros.

    They are put together in registers, as a vector load would wait for stores of single bytes.
    Each eight have a register of their own, so that they do not wait for each other.
    """
    kind, part = Lanes(types.int8), ir.VectorType(ir.IntType(8), 16)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        first = _element(context, builder, signature, args)
        parts = [cgutils.alloca_once_value(builder, part(None)) for _ in range(8)]
        done = builder.append_basic_block()
        for lane in range(64):
            if lane and lane % 8 == 0:
                more = builder.append_basic_block()
                builder.cbranch(builder.icmp_signed(">", args[3], I64(lane)), more, done)
                builder.position_at_end(more)
            byte = builder.load(builder.gep(first, [builder.mul(args[2], I64(lane))]))
            so_far = builder.load(parts[lane // 8])
            builder.store(builder.insert_element(so_far, byte, I32(lane % 8)), parts[lane // 8])
        builder.branch(done)
        builder.position_at_end(done)
        lows = ir.VectorType(I32, 16)([*range(8), *range(16, 24)])
        eights = [builder.load(each) for each in parts]
        a, b, c, d = (builder.shuffle_vector(*eights[i : i + 2], lows) for i in range(0, 8, 2))
        return _joined(builder, _joined(builder, a, b), _joined(builder, c, d))

    return kind(memory, types.int64, types.int64, types.int64), emit


def _joined(builder: Any, low: Any, high: Any) -> Any:
    count = 2 * low.type.count
    return builder.shuffle_vector(low, high, ir.VectorType(I32, count)(list(range(count))))


def _splat(kind: Lanes, context: Any, builder: Any, signature: Any, args: Any) -> Any:
    lane = context.cast(builder, args[1], types.int64, kind.dtype)
    first = builder.insert_element(kind.vector(None), lane, I32(0))
    return builder.shuffle_vector(first, first, ir.VectorType(I32, kind.count)(None))


def _splatting(bits: int) -> Any:
    @intrinsic
    def splat(_: Any, dtype: Any, value: Any) -> Any:
        """`value` in every lane, as in `splat(np.int8, 1)`."""
        kind = Lanes(dtype.instance_type, bits)
        return kind(dtype, types.int64), partial(_splat, kind)

    return splat


@intrinsic
def splat_like(_: Any, model: Any, value: Any) -> Any:
    return model(model, types.int64), partial(_splat, model)


@intrinsic
def where(_: Any, mask: Any, a: Any, b: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        bits = builder.trunc(args[0], ir.IntType(a.count))
        return builder.select(builder.bitcast(bits, ir.VectorType(I1, a.count)), *args[1:])

    return a(types.int64, a, a), emit


@intrinsic
def matches(_: Any, a: Any, b: Any) -> Any:
    """-1 in the lanes that are equal, and 0 in the others."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.sext(builder.icmp_signed("==", *args), a.vector)

    return a(a, a), emit


@intrinsic
def running_total(_: Any, lanes: Any) -> Any:
    """Each lane plus all before it, as unsigned numbers that stop at their limit."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        [sums], count = args, lanes.count
        for step in (1 << power for power in range(count.bit_length() - 1)):
            earlier = [i - step if i >= step else count for i in range(count)]
            order = ir.VectorType(I32, count)(earlier)
            shifted = builder.shuffle_vector(sums, lanes.vector(None), order)
            sums = _call(builder, "uadd.sat", lanes, lanes.vector, sums, shifted)
        return sums

    return lanes(lanes), emit


@intrinsic
def popcounts(_: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _call(builder, "ctpop", lanes, lanes.vector, *args)

    return lanes(lanes), emit


def _comparison(relation: str) -> Any:
    @intrinsic
    def compare(_: Any, a: Any, b: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            mask = builder.icmp_signed(relation, *args)
            return builder.zext(builder.bitcast(mask, ir.IntType(a.count)), I64)

        return types.int64(a, a), emit

    return compare


def _pairwise(name: str) -> Any:
    @intrinsic
    def combine(_: Any, a: Any, b: Any) -> Any:
        return a(a, a), lambda _, builder, __, args: _call(builder, name, a, a.vector, *args)

    return combine


def _reduction(name: str) -> Any:
    @intrinsic
    def reduce(_: Any, lanes: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            value = _call(builder, f"vector.reduce.{name}", lanes, lanes.vector.element, *args)
            return builder.zext(value, I64) if name == "umin" else builder.sext(value, I64)

        return types.int64(lanes), emit

    return reduce


def _operator(instruction: str, *operators: Any) -> None:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return getattr(builder, instruction)(*args)

    for each in operators:
        type_callable(each)(lambda _: lambda a, b: a if isinstance(a, Lanes) and a == b else None)
        lower_builtin(each, Lanes, Lanes)(emit)


load, load_half = map(_loading, (512, 256))
splat, splat_half = map(_splatting, (512, 256))
equal, unequal, less = map(_comparison, ("==", "!=", "<"))
minimum, maximum, unsigned_minimum = map(_pairwise, ("smin", "smax", "umin"))
saturating_sum = _pairwise("uadd.sat")
total, least, greatest, unsigned_least = map(_reduction, ("add", "smin", "smax", "umin"))

_operator("add", operator.add, operator.iadd)
_operator("sub", operator.sub, operator.isub)
_operator("and_", operator.and_, operator.iand)
_operator("or_", operator.or_, operator.ior)
_operator("xor", operator.xor, operator.ixor)
