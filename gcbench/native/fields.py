"""How each kind of struct field is packed into 64-bit words, and rebuilt from them in LLVM IR."""

import ctypes
import struct
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, get_args, get_origin

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils

from gcbench.native.arrays import data_address, zeros

WORD = ir.IntType(64)
GENERATOR = types.NumPyRandomGeneratorType("NumPyRandomGeneratorType")
BITS = types.NumPyRandomBitGeneratorType("bit_generator")

_opened = ctypes.PYFUNCTYPE(ctypes.c_size_t, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


@dataclass(frozen=True)
class Field:
    """A number, or a nested struct: one word."""

    type: Any
    offset: int
    size: int = 1
    mutable: bool = False

    def pack(self, values: dict[str, Any], name: str) -> list[int]:
        return [getattr(values[name], "_address", None) or int(values[name])]

    def load(self, context: Any, builder: Any, pointer: Any) -> Any:
        words = [
            builder.load(builder.gep(pointer, [WORD(self.offset + i)])) for i in range(self.size)
        ]
        if not self.mutable:  # lets LLVM hoist the loads out of loops that store to arrays
            for word in words:
                word.set_metadata("invariant.load", builder.module.add_metadata([]))
        return self.build(context, builder, words)

    def build(self, context: Any, builder: Any, words: list[Any]) -> Any:
        target = context.get_value_type(self.type)
        if self.type == types.boolean:
            return builder.trunc(words[0], target)
        convert: Callable[..., Any] = (
            builder.inttoptr if isinstance(target, ir.PointerType) else builder.bitcast
        )
        return convert(words[0], target)


class _Float(Field):
    def pack(self, values: dict[str, Any], name: str) -> list[int]:
        return [*struct.unpack("q", struct.pack("d", values[name]))]


class _Pointer(Field):
    """The address of an array's data."""

    @cached_property
    def dtype(self) -> np.dtype[Any]:
        return np.dtype(self.type.dtype.name)

    def pack(self, values: dict[str, Any], name: str) -> list[int]:
        array = values[name]
        if array.dtype != self.dtype or not array.flags.c_contiguous:
            raise TypeError(f"{name} must be a contiguous array of {self.dtype}")
        return [data_address(array)]


class _Array(_Pointer):
    """The address, then the shape."""

    def pack(self, values: dict[str, Any], name: str) -> list[int]:
        array = values[name]
        if array.dtype != self.dtype or not array.flags.c_contiguous or array.ndim != self.size - 1:
            raise TypeError(f"{name} must be a contiguous {self.type}")
        return [data_address(array), *array.shape]

    def build(self, context: Any, builder: Any, words: list[Any]) -> Any:
        address, *shape = words
        strides = [WORD(self.type.dtype.bitwidth // 8)]
        for extent in shape[:0:-1]:
            strides.insert(0, builder.mul(strides[0], extent))
        array = context.make_array(self.type)(context, builder)
        data = builder.inttoptr(address, array.data.type)
        context.populate_array(
            array, data=data, shape=shape, strides=strides, itemsize=strides[-1], meminfo=None
        )
        return array._getvalue()


class _Structs(Field):
    """The address of a table of struct addresses, which `values` is given to keep alive."""

    def pack(self, values: dict[str, Any], name: str) -> list[int]:
        table = values[f"_{name}"] = zeros(len(values[name]), np.int64)
        table[:] = [each._address for each in values[name]]
        return [data_address(table)]


class _Generator(Field):
    """The address of NumPy's `bitgen_t` (a state, and three functions on it), then the object's."""

    def pack(self, values: dict[str, Any], name: str) -> list[int]:
        return [_opened(values[name].bit_generator.capsule, b"BitGenerator"), id(values[name])]

    def build(self, context: Any, builder: Any, words: list[Any]) -> Any:
        bitgen = builder.inttoptr(words[0], WORD.as_pointer())
        bits = cgutils.create_struct_proxy(BITS)(context, builder)
        members = "state", "fnptr_next_uint64", "fnptr_next_uint32", "fnptr_next_double"
        for i, member in enumerate(members):
            setattr(bits, member, builder.load(builder.gep(bitgen, [WORD(i)])))
        generator = cgutils.create_struct_proxy(self.type)(context, builder)
        generator.bit_generator = bits._getvalue()
        generator.parent = builder.inttoptr(words[1], generator.parent.type)
        return generator._getvalue()


def field(hint: Any, offset: int, final: bool) -> Field:
    if hint in (int, float):
        kind, number = (Field, types.int64) if hint is int else (_Float, types.float64)
        return kind(number, offset, mutable=not final)
    if hint is bool:
        return Field(types.boolean, offset)
    if hint is np.random.Generator:
        return _Generator(GENERATOR, offset, size=2)
    if get_origin(hint) is list:
        return _Structs(types.CPointer(get_args(hint)[0]._numba_type_), offset)
    if get_origin(hint) is not Annotated:
        return Field(hint._numba_type_, offset)
    array = get_args(hint)[1]
    if isinstance(array, types.Array):
        return _Array(array, offset, size=1 + array.ndim)
    return _Pointer(array, offset)
