"""The engine's entry: a year of each room, hour by hour."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from solargain.errors import InputError, Problem
from solargain.room.batch import pack, structure_of, unpack
from solargain.room.climate import Climate
from solargain.room.hours import RoomHours, Sensor
from solargain.room.kernel import run_year
from solargain.room.lanes import WIDTH
from solargain.room.model import Room
from solargain.room.shell import Shell, make_shell, shape_of


def plan(rooms: Sequence[Room]) -> list[list[list[int]]]:
    """The rooms' indices: by the shell that they share, then by batch. It depends on the rooms alone."""
    shapes: dict[Room, dict[object, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, room in enumerate(rooms):
        shapes[shape_of(room)][structure_of(room)].append(index)
    return [
        [alike[start : start + WIDTH] for alike in shape.values() for start in range(0, len(alike), WIDTH)]
        for shape in shapes.values()
    ]


def run_batch(rooms: Sequence[Room], shell: Shell, climate: Climate, sensor: Sensor | None = None) -> list[RoomHours]:
    """One batch of `plan`. With a `sensor`, the setpoints are for what it reads."""
    batch = pack(rooms, shell, climate, sensor)
    run_year(batch)
    if not np.isfinite(batch.results[:, :, -1]).all():  # a value that is lost stays lost
        cause = "its heat balance has no solution; check its gains, sizes and constructions for a slip of units"
        raise InputError(Problem(cause, place=f"room {rooms[0].name!r}"))
    return unpack(batch, shell)


def simulate_rooms(rooms: Sequence[Room], climate: Climate, sensor: Sensor | None = None) -> list[RoomHours]:
    """Any rooms, on this thread, sharing what work they can."""
    results: dict[int, RoomHours] = {}
    for batches in plan(rooms):
        shell = make_shell(rooms[batches[0][0]], climate)
        for batch in batches:
            hours = run_batch([rooms[index] for index in batch], shell, climate, sensor)
            results |= dict(zip(batch, hours, strict=True))
    return [results[index] for index in range(len(rooms))]
