"""Structs: objects that Python builds and kernels read and write through one pointer.

    class Counter(Struct):
        limit: Final[int]
        hits: Longs
        total: int = 0

A field holds a number, an array from `native.arrays`, a Generator, a struct, or a list of
structs. Kernels can assign only numbers that are not `Final`.

Unlike a tuple of arrays, a struct costs one register to pass and nothing to unbox, and its arrays
carry no reference counts, which threads would fight over. The Python object keeps them alive.
"""

from array import array
from struct import pack_into, unpack_from
from typing import Any, ClassVar, Final, dataclass_transform, get_args, get_origin, get_type_hints

from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate
from numba.extending import NativeValue, box, infer_getattr, models, register_model, unbox

from gcbench.native.arrays import CACHE_LINE
from gcbench.native.fields import WORD, Field, field

_MARGIN = [0] * (CACHE_LINE // 8)  # on both sides, so that threads share no cache line


@dataclass_transform(kw_only_default=True)
class Struct:
    _fields: ClassVar[dict[str, Field]]
    _defaults: ClassVar[dict[str, Any]]
    _numba_type_: ClassVar["StructType"]

    def __init_subclass__(cls) -> None:
        cls._numba_type_ = StructType(cls)
        cls._fields, cls._defaults, offset = {}, {}, 1  # after the address of the Python object
        for name, hint in get_type_hints(cls, include_extras=True).items():
            if name.startswith("_"):
                continue
            final = get_origin(hint) is Final
            cls._fields[name] = made = field(get_args(hint)[0] if final else hint, offset, final)
            offset += made.size
            if name in vars(cls):
                cls._defaults[name] = vars(cls)[name]
            if made.mutable:
                setattr(cls, name, _live(made))

    def __init__(self, **values: Any) -> None:
        values = self._defaults | values
        words = [*_MARGIN, id(self)]
        for name, kind in self._fields.items():
            if type(value := values[name]) is int and type(kind) is Field:
                words.append(value)  # most fields are such, and a call would double their time
            else:
                words += kind.pack(values, name)
        self._words = array("q", words + _MARGIN)
        self._address = self._words.buffer_info()[0] + CACHE_LINE
        vars(self).update(values)

    def _address_of(self, name: str) -> int:
        return self._address + 8 * self._fields[name].offset


def _live(kind: Field) -> property:
    """Python's view of a number that kernels may change."""
    code, index = "d" if kind.type == types.float64 else "q", len(_MARGIN) + kind.offset

    def read(self: Struct) -> Any:
        return self._words[index] if code == "q" else unpack_from(code, self._words, 8 * index)[0]

    def write(self: Struct, value: Any) -> None:
        pack_into(code, self._words, 8 * index, int(value) if code == "q" else value)

    return property(read, write)


class StructType(types.Type):
    def __init__(self, cls: type[Struct]) -> None:
        self.cls = cls
        super().__init__(f"{cls.__module__}.{cls.__name__}")


# A field of the base type holds any struct, of which kernels then know the address alone.
Struct._numba_type_, Struct._fields = StructType(Struct), {}


@register_model(StructType)
class PointerModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: StructType) -> None:
        super().__init__(manager, kind, WORD.as_pointer())


@unbox(StructType)
def unbox_address(kind: StructType, obj: Any, c: Any) -> NativeValue:
    address = c.pyapi.object_getattr_string(obj, "_address")
    pointer = c.builder.bitcast(c.pyapi.long_as_voidptr(address), WORD.as_pointer())
    c.pyapi.decref(address)
    return NativeValue(pointer, is_error=cgutils.is_not_null(c.builder, c.pyapi.err_occurred()))


@box(StructType)
def _box(kind: StructType, pointer: Any, c: Any) -> Any:
    obj = c.builder.inttoptr(c.builder.load(pointer), c.pyapi.pyobj)
    c.pyapi.incref(obj)
    return obj


@infer_getattr
class _Attributes(AttributeTemplate):
    key = StructType

    def generic_resolve(self, kind: StructType, name: str) -> Any:
        return kind.cls._fields[name].type if name in kind.cls._fields else None


@lower_getattr_generic(StructType)
def _get(context: Any, builder: Any, kind: StructType, pointer: Any, name: str) -> Any:
    return kind.cls._fields[name].load(context, builder, pointer)


@lower_setattr_generic(StructType)
def _set(context: Any, builder: Any, signature: Any, args: Any, name: str) -> None:
    kind = signature.args[0].cls._fields[name]
    if not kind.mutable:
        raise TypeError(f"{name} cannot be assigned")
    value = context.cast(builder, args[1], signature.args[1], kind.type)
    builder.store(builder.bitcast(value, WORD), builder.gep(args[0], [WORD(kind.offset)]))
