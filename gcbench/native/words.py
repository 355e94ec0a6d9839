"""Steps on a word of 64 bits, held in a signed integer."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

I64 = ir.IntType(64)


@intrinsic
def either(_: Any, condition: Any, a: Any, b: Any) -> Any:
    """`a if condition else b` without a jump, for conditions that cannot be predicted."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        choice = builder.select(*args)
        choice.set_metadata("unpredictable", builder.module.add_metadata([]))
        return choice

    return types.int64(types.boolean, types.int64, types.int64), emit


@intrinsic
def opaque(_: Any, value: Any) -> Any:
    """The value, hidden from the optimizer.

    On a loop's counter it prevents unrolling, whose remainders cost short loops more than it saves.
    """

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.asm(ir.FunctionType(I64, [I64]), "", "=r,0", args, side_effect=False)

    return types.int64(types.int64), emit


@intrinsic
def popcount(_: Any, word: Any) -> Any:
    return types.int64(types.int64), lambda _, builder, __, args: builder.ctpop(args[0])


@intrinsic
def lowest_bit(_: Any, word: Any) -> Any:
    """The position of the lowest set bit, or 64."""
    defined = ir.IntType(1)(0)
    return types.int64(types.int64), lambda _, builder, __, args: builder.cttz(args[0], defined)


@intrinsic
def highest_bit(_: Any, word: Any) -> Any:
    """The position of the highest set bit, or -1."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.sub(I64(63), builder.ctlz(args[0], ir.IntType(1)(0)))

    return types.int64(types.int64), emit


@intrinsic
def without_lowest(_: Any, word: Any) -> Any:
    """`word & (word - 1)`, which numba's signed subtraction leaves undefined for the top bit."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.and_(args[0], builder.sub(args[0], I64(1)))

    return types.int64(types.int64), emit


def advanced(builder: Any, state: Any) -> Any:
    return builder.add(builder.mul(state, I64(6364136223846793005)), I64(1442695040888963407))


@intrinsic
def next_state(_: Any, state: Any) -> Any:
    """A step of Knuth's 64-bit congruential generator, for loops where a Generator is too slow."""
    return types.int64(types.int64), lambda _, builder, __, args: advanced(builder, args[0])


@intrinsic
def scaled(_: Any, state: Any, bound: Any) -> Any:
    """A number below `bound`, itself below 2 ** 32, from the state's well-mixed upper half."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.lshr(builder.mul(builder.lshr(args[0], I64(32)), args[1]), I64(32))

    return types.int64(types.int64, types.int64), emit


@intrinsic
def nth_bit(_: Any, word: Any, rank: Any) -> Any:
    """The position of the set bit that has `rank` set bits below it."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        word, rank = args
        if "+bmi2" in context.codegen().magic_tuple()[2]:
            kind = ir.FunctionType(I64, [I64, I64])
            deposit = cgutils.get_or_insert_function(builder.module, kind, "llvm.x86.bmi.pdep.64")
            bit = builder.call(deposit, [builder.shl(I64(1), rank), word])
            return builder.cttz(bit, ir.IntType(1)(0))
        position = I64(0)
        for width in (32, 16, 8, 4, 2, 1):
            low = builder.ctpop(builder.and_(builder.lshr(word, position), I64(2**width - 1)))
            above = builder.icmp_signed(">=", rank, low)
            position = builder.add(position, builder.select(above, I64(width), I64(0)))
            rank = builder.sub(rank, builder.select(above, low, I64(0)))
        return position

    return types.int64(types.int64, types.int64), emit
