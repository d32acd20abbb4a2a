"""Arrays of records for the kernel, laid out from a class's annotations.

A field annotated `Lanes` holds a float for each option. Python fills it as a last axis of WIDTH; compiled code that
has passed the array through `in_lanes` sees one vector.
"""

import functools
import math
from collections.abc import Mapping
from typing import Any, TypeAlias, get_type_hints

import numpy as np
from numba import types
from numba.extending import intrinsic, models, register_model
from numpy.typing import NDArray

from solargain.room.lanes import WIDTH, lanes
from solargain.windows.heat import Lanes

Records: TypeAlias = Any  # a structured array outside the kernel, and an array of attribute records inside it

VECTOR_BYTES = 8 * WIDTH
_VECTOR = np.dtype((np.float64, (WIDTH,)))
_BARE = "lanes"


@functools.cache
def layout(record: type) -> np.dtype[Any]:
    """Vectors come first and a record is a whole number of them long, so that each lies in one cache line."""
    hints = get_type_hints(record)
    vectors = [(name, _VECTOR) for name, hint in hints.items() if hint is Lanes]
    scalars = [
        (name, np.dtype(np.int64 if hint is int else np.float64)) for name, hint in hints.items() if hint is not Lanes
    ]
    names, formats = zip(*vectors, *scalars, strict=True)
    size = sum(field.itemsize for field in formats)
    return np.dtype({"names": names, "formats": formats, "itemsize": size + (-size % VECTOR_BYTES if vectors else 0)})


def aligned_zeros(shape: tuple[int, ...], dtype: np.dtype[Any]) -> NDArray[Any]:
    size = math.prod(shape) * dtype.itemsize
    memory = np.zeros(size + VECTOR_BYTES, dtype=np.uint8)
    start = -memory.ctypes.data % VECTOR_BYTES
    return memory[start : start + size].view(dtype).reshape(shape)


def records(record: type, *shape: int) -> Records:
    return aligned_zeros(shape, layout(record))


def vectors(*shape: int) -> tuple[Records, NDArray[np.float64]]:
    """An array of bare vectors: as the kernel takes it, and the same memory as floats with a last axis of WIDTH."""
    array = aligned_zeros(shape, np.dtype([(_BARE, _VECTOR)]))
    return array, array[_BARE]


class _LanesRecord(types.Record):  # type: ignore[misc]
    @property
    def dtype(self) -> np.dtype[Any]:
        """numpy has no type for a vector, and numba needs only the size."""
        return np.dtype(f"V{self.size}")


register_model(_LanesRecord)(models.RecordModel)


@intrinsic  # type: ignore[untyped-decorator]
def in_lanes(context: Any, array: Any) -> Any:
    """The same array of `records` or `vectors`, typed so that each vector reads and writes as one number."""
    record = array.dtype
    fields = [
        (name, {"type": lanes if isinstance(field.type, types.NestedArray) else field.type, "offset": field.offset})
        for name, field in record.fields.items()
    ]
    element = lanes if _BARE in record.fields else _LanesRecord(fields, record.size, aligned=False)
    viewed = types.Array(element, array.ndim, "C", aligned=False)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        source, view = (
            context.make_array(array)(context, builder, values[0]),
            context.make_array(viewed)(context, builder),
        )
        for part in ("nitems", "itemsize", "shape", "strides"):
            setattr(view, part, getattr(source, part))
        view.data = builder.bitcast(source.data, view.data.type)
        return view._getvalue()

    return viewed(array), emit


def fill(array: Records, fields: Mapping[str, Any]) -> Records:
    """Set fields of a record, or of an array of them, to values that broadcast to each."""
    for name, value in fields.items():
        array[name] = value
    return array
