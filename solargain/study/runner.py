"""Running many variants of many rooms on all cores, in bounded memory, with results that no thread count changes."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from solargain.room.climate import Climate
from solargain.room.hours import RoomHours, Sensor
from solargain.room.model import Room
from solargain.room.shell import Shell, make_shell
from solargain.room.simulate import plan, run_batch

Kept = TypeVar("Kept")
Item = TypeVar("Item")

TASKS_AHEAD = 3  # for each thread


@dataclass(frozen=True)
class Job(Generic[Kept]):
    """Variants of one room. `keep` runs on a worker thread, and takes from a variant's hours what is wanted."""

    rooms: Sequence[Room]
    keep: Callable[[Room, RoomHours], Kept]
    sensor: Callable[[Room], Sensor] | None = None


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_jobs(jobs: Iterable[Job[Kept]], climate: Climate, threads: int | None = None) -> Iterator[list[Kept]]:
    """For each job in turn, what was kept of each of its rooms. Equal rooms are run once."""
    kept: dict[Room, Kept] = {}
    for finished, some in _in_order(_tasks(jobs, climate), threads or available_cores()):
        kept |= some
        if finished is not None:
            yield [kept[room] for room in finished]
            kept = {}


class _SharedShell:
    """Made by the first batch that needs it, and freed with the last."""

    def __init__(self, room: Room, climate: Climate) -> None:
        self._make, self._lock = partial(make_shell, room, climate), threading.Lock()
        self._shell: Shell | None = None

    def get(self) -> Shell:
        with self._lock:
            self._shell = self._shell or self._make()
            return self._shell


_Outcome = tuple[Sequence[Room] | None, dict[Room, Kept]]  # the job's rooms come with its last batch


def _tasks(jobs: Iterable[Job[Kept]], climate: Climate) -> Iterator[Callable[[], _Outcome[Kept]]]:
    def run(job: Job[Kept], rooms: list[Room], shell: _SharedShell, last: bool) -> _Outcome[Kept]:
        years = run_batch(rooms, shell.get(), climate, job.sensor(rooms[0]) if job.sensor else None)
        kept = {room: job.keep(room, hours) for room, hours in zip(rooms, years, strict=True)}
        return job.rooms if last else None, kept

    for job in jobs:
        distinct = list(dict.fromkeys(job.rooms))
        shapes = plan(distinct)
        for batches in shapes:
            shell = _SharedShell(distinct[batches[0][0]], climate)
            for batch in batches:
                yield partial(run, job, [distinct[index] for index in batch], shell, batch is shapes[-1][-1])


def _in_order(tasks: Iterable[Callable[[], Item]], threads: int) -> Iterator[Item]:
    if threads == 1:
        yield from (task() for task in tasks)
        return
    pool = ThreadPoolExecutor(threads)
    waiting: deque[Future[Item]] = deque()
    try:
        for task in tasks:
            waiting.append(pool.submit(task))
            if len(waiting) > TASKS_AHEAD * threads:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
