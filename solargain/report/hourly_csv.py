"""hourly.csv, written a block at a time. A large study has millions of rows, so compiled code spells the numbers."""

from functools import lru_cache
from typing import Any, BinaryIO

import numpy as np

from solargain.physics.laws import step
from solargain.report.text import csv_cell
from solargain.room.jit import compiled
from solargain.study.hourly import HourlyBlock
from solargain.weather.calendar import Calendar

LONGEST_NUMBER = 22  # bytes, with its comma
LARGEST = 1e15
COMMA, MINUS, POINT, ZERO, NEWLINE = b",-.0\n"
DECIMALS = {"occupied": 0, "out_of_range": 0, "pmv": 3}  # any other column has two


class HourlyWriter:
    """Call it with each block in turn."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self._started = file, False

    def __call__(self, block: HourlyBlock) -> None:
        if not self._started:
            self._file.write(",".join(["time", "option", "room", *block.columns]).encode() + b"\n")
            self._started = True
        labels = np.frombuffer(f",{csv_cell(block.option)},{csv_cell(block.room)}".encode(), dtype=np.uint8)
        values, times = np.array(list(block.columns.values())), _times(block.calendar)
        decimals = np.array([DECIMALS.get(name, 2) for name in block.columns], dtype=np.int64)
        text = np.empty(len(times) * (times.shape[1] + len(labels) + len(values) * LONGEST_NUMBER + 1), dtype=np.uint8)
        self._file.write(text[: _spell_rows(times, labels, values, decimals, text)].data)


@lru_cache(maxsize=1)
def _times(calendar: Calendar) -> Any:
    """[hour, byte]"""
    stamps = "".join(calendar.time(hour).isoformat() for hour in range(len(calendar.month)))
    return np.frombuffer(stamps.encode(), dtype=np.uint8).reshape(len(calendar.month), -1)


@step
def _spell_number(value: float, decimals: int, text: Any, at: int) -> int:
    whole = int(min(abs(value), LARGEST) * 10**decimals + 0.5)
    if whole == 0:
        decimals = 0
    elif value < 0:
        text[at] = MINUS
        at += 1
    digits, rest = 0, whole
    while rest or digits <= decimals:
        digits, rest = digits + 1, rest // 10
    end = at + digits + (decimals > 0)
    for place in range(end - 1, at - 1, -1):
        if decimals and place == end - 1 - decimals:
            text[place] = POINT
        else:
            text[place], whole = ZERO + whole % 10, whole // 10
    return end


@compiled
def _spell_rows(times: Any, labels: Any, values: Any, decimals: Any, text: Any) -> int:
    at = 0
    for row in range(len(times)):
        for byte in times[row]:
            text[at] = byte
            at += 1
        for byte in labels:
            text[at] = byte
            at += 1
        for column in range(len(values)):
            text[at] = COMMA
            at = _spell_number(values[column, row], decimals[column], text, at + 1)
        text[at] = NEWLINE
        at += 1
    return at
