"""A numba number type that holds one float for each of several options, as a SIMD vector.

Options of one room take the same steps with different figures. With this type the kernel is written as for one
option and runs WIDTH of them at once. No lane ever affects another. LLVM splits the vector on narrower processors.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typeconv import Conversion
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, lower_cast, models, overload, register_model

WIDTH = 8

_FLOATS = ir.VectorType(ir.DoubleType(), WIDTH)
_BITS = ir.VectorType(ir.IntType(64), WIDTH)
_FLAGS = ("contract",)  # lets a product and a sum fuse
_MANTISSA_BITS = 52
_EXPONENT_BIAS = 1023


class LanesType(types.Type):  # type: ignore[misc]
    """A plain number converts to it, as that number in every lane."""

    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Float | types.Integer) else None

    def unify(self, context: Any, other: Any) -> Any:
        return self if self.can_convert_from(context, other) else None


class MaskType(types.Type):  # type: ignore[misc]
    """The result of a comparison, for `np.where`."""


lanes, mask = LanesType("Lanes"), MaskType("Mask")


def _store_as(kind: Any, vector: Any) -> None:
    class Model(models.PrimitiveModel):  # type: ignore[misc]
        def __init__(self, manager: Any, front_end: Any) -> None:
            super().__init__(manager, front_end, vector)

    register_model(kind)(Model)


_store_as(LanesType, _FLOATS)
_store_as(MaskType, ir.VectorType(ir.IntType(1), WIDTH))


def _spread(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    number = context.cast(builder, value, source, types.float64)
    first = builder.insert_element(_FLOATS(ir.Undefined), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)([0] * WIDTH))


for _number in (types.Float, types.Integer, types.IntegerLiteral):
    lower_cast(_number, LanesType)(_spread)


def _define(function: Any, result: Any, arguments: tuple[Any, ...], emit: Callable[..., Any]) -> None:
    """Teach numba a function whose code `emit` writes in place. At least one argument must be a vector."""

    class Template(AbstractTemplate):  # type: ignore[misc]
        key = function

        def generic(self, given: tuple[Any, ...], named: Any) -> Any:
            if len(given) != len(arguments) or not {lanes, mask} & set(given):
                return None
            ways = [self.context.can_convert(have, want) for have, want in zip(given, arguments, strict=True)]
            return result(*arguments) if all(way not in (None, Conversion.unsafe) for way in ways) else None

    infer_global(function, types.Function(Template))
    lower_builtin(function, *arguments)(lambda context, builder, signature, values: emit(builder, *values))


def _call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    kind = ir.FunctionType(result, [value.type for value in values])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)


def _instruction(name: str) -> Callable[..., Any]:
    return lambda builder, *values: getattr(builder, name)(*values, flags=_FLAGS)


def _builtin(name: str) -> Callable[..., Any]:
    return lambda builder, value: _call(builder, f"llvm.{name}.v{WIDTH}f64", _FLOATS, value)


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, first, second: builder.fcmp_ordered(sign, first, second)


def _choice(sign: str) -> Callable[..., Any]:
    return lambda builder, first, second: builder.select(builder.fcmp_ordered(sign, first, second), first, second)


def _whole_power(builder: Any, value: Any, exponent: Any) -> Any:
    return _call(builder, f"llvm.powi.v{WIDTH}f64.i32", _FLOATS, value, builder.trunc(exponent, ir.IntType(32)))


def _any(builder: Any, value: Any) -> Any:
    return builder.icmp_unsigned("!=", builder.bitcast(value, ir.IntType(WIDTH)), ir.IntType(WIDTH)(0))


for _name, _code in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    for _prefix in ("", "i"):
        _define(getattr(operator, _prefix + _name), lanes, (lanes, lanes), _instruction(_code))
for _name, _code in (("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">=")):
    _define(getattr(operator, _name), mask, (lanes, lanes), _comparison(_code))
for _function, _code in ((abs, "fabs"), (np.abs, "fabs"), (np.sqrt, "sqrt"), (np.floor, "floor")):
    _define(_function, lanes, (lanes,), _builtin(_code))
_define(operator.neg, lanes, (lanes,), _instruction("fneg"))
_define(operator.pow, lanes, (lanes, types.int64), _whole_power)
_define(np.minimum, lanes, (lanes, lanes), _choice("<"))
_define(np.maximum, lanes, (lanes, lanes), _choice(">"))
_define(np.where, lanes, (mask, lanes, lanes), lambda builder, *values: builder.select(*values))
_define(np.any, types.boolean, (mask,), _any)


@intrinsic  # type: ignore[untyped-decorator]
def _bits_as_number(context: Any, value: Any) -> Any:
    """The upper 32 bits of a positive float, as a number: nearly 2²⁰ (log₂ value + 1023)."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        upper = builder.lshr(builder.bitcast(values[0], _BITS), _BITS([32] * WIDTH))
        return builder.sitofp(builder.trunc(upper, ir.VectorType(ir.IntType(32), WIDTH)), _FLOATS)

    return lanes(lanes), emit


@intrinsic  # type: ignore[untyped-decorator]
def _number_as_bits(context: Any, value: Any) -> Any:
    """The inverse of `_bits_as_number`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        upper = builder.zext(builder.fptosi(values[0], ir.VectorType(ir.IntType(32), WIDTH)), _BITS)
        return builder.bitcast(builder.shl(upper, _BITS([32] * WIDTH)), _FLOATS)

    return lanes(lanes), emit


# The maths library has no vector forms, so these are series, good to 1e-10 or better.
_OCTAVE = float(2 ** (_MANTISSA_BITS - 32))
_LN2 = math.log(2)


def _exp(x: Any) -> Any:
    x = np.minimum(np.maximum(x, -700.0), 700.0)
    octaves = np.floor(x * (1 / _LN2) + 0.5)
    r = x - octaves * _LN2
    square = r * r
    low = (1 + r) + square * (1 / 2 + r * (1 / 6))
    high = (1 / 24 + r * (1 / 120)) + square * (1 / 720 + r * (1 / 5040) + square * (1 / 40320 + r * (1 / 362880)))
    return (low + square * square * high) * _number_as_bits((octaves + _EXPONENT_BIAS) * _OCTAVE)


def _log(x: Any) -> Any:
    octaves = np.floor(_bits_as_number(x) * (1 / _OCTAVE) + (2 - math.sqrt(2)))
    nearest = _number_as_bits(octaves * _OCTAVE)
    s = (x - nearest) / (x + nearest)
    t = s * s
    series = (2 + t * (2 / 3)) + t * t * ((2 / 5 + t * (2 / 7)) + t * t * (2 / 9 + t * (2 / 11)))
    return (octaves - _EXPONENT_BIAS) * _LN2 + s * series


def _cbrt(x: Any) -> Any:
    """For x ≥ 0. From a guess at x^-⅓ that is within 4%, two steps that each cube the error, with no division."""
    x = x + 1e-300
    root = _number_as_bits((4 / 3 * _EXPONENT_BIAS - 0.066) * _OCTAVE - _bits_as_number(x) * (1 / 3))
    for _ in range(2):
        miss = 1 - (x * root) * (root * root)
        root = root + (root * miss) * (1 / 3 + miss * (2 / 9 + miss * (14 / 81)))
    return x * root * root


def _power(x: Any, y: Any) -> Any:
    return np.exp(y * np.log(x))


def _overload(function: Any, body: Callable[..., Any]) -> None:
    def choose(*given: Any) -> Any:
        wanted = given[0] == lanes and not any(isinstance(other, types.Integer) for other in given)
        return body if wanted else None

    overload(function, strict=False, jit_options={"forceinline": True})(choose)


_overload(np.exp, _exp)
_overload(np.log, _log)
_overload(np.cbrt, _cbrt)
_overload(operator.pow, _power)
