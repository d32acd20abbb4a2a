"""Running tasks on this machine's cores.

Each worker process has its own pipe and one task at a time. Unlike with `concurrent.futures`, a process that dies
then takes no other building with it, and Ctrl-C need not wait for the buildings that are running.
"""

import contextlib
import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Generator, Iterable, Iterator
from multiprocessing.connection import Connection, wait
from typing import Any

from solargain.errors import InputError, Problem
from solargain.study.portfolio.task import Fault, OtherVersionError, Reply, Task, perform
from solargain.study.portfolio.version import exact_version

ATTEMPTS = 2  # the first death may have been no fault of the building's
BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS")


def run_locally(tasks: Iterable[Task], total: int, cores: int) -> Generator[tuple[int, Reply], None, None]:
    """Each task's number and reply, as they finish. `total` is how many buildings the portfolio has."""
    if cores == 1 or total == 1:
        yield from ((task.number, perform(task.parcel, exact_version(), cores)) for task in tasks)
        return
    pool = _Pool()
    try:
        for task in tasks:
            yield from pool.replies(timeout=0)
            while len(pool.busy) >= cores:
                yield from pool.replies()
            # With fewer buildings left than cores, each spreads its rooms over several.
            pool.send(task, threads=max(1, cores // (len(pool.busy) + total - task.number)))
        while pool.busy:
            yield from pool.replies()
    finally:
        pool.close()


class _Pool:
    """Processes are started only as they are needed, so a run with nothing to redo starts none."""

    def __init__(self) -> None:
        self.busy: dict[Any, tuple[Task, int, int]] = {}  # by pipe: the task, its threads and the attempt
        self._processes: dict[Any, multiprocessing.process.BaseProcess] = {}

    def send(self, task: Task, threads: int, attempt: int = 1) -> None:
        pipe = next((pipe for pipe in self._processes if pipe not in self.busy), None) or self._start()
        self.busy[pipe] = task, threads, attempt
        with contextlib.suppress(OSError):  # a dead process shows when its reply is read
            pipe.send((task.parcel, exact_version(), threads))

    def replies(self, timeout: float | None = None) -> Iterator[tuple[int, Reply]]:
        ready: list[Any] = wait(list(self.busy), timeout)
        for pipe in ready:
            task, threads, attempt = self.busy.pop(pipe)
            try:
                reply = pipe.recv()
            except (EOFError, OSError):
                status = self._stop(pipe)
                if attempt < ATTEMPTS:
                    self.send(task, threads, attempt + 1)
                    continue
                cause = f"the process that ran it died {ATTEMPTS} times (status {status}), perhaps for want of memory"
                reply = Fault((Problem(f"{cause}; try fewer --threads"),))
            if isinstance(reply, OtherVersionError):
                raise InputError(Problem("solargain was changed while it ran; run the command again"))
            yield task.number, reply

    def close(self) -> None:
        for pipe in list(self._processes):
            self._stop(pipe)

    def _start(self) -> Any:
        context = multiprocessing.get_context("spawn")  # a fork is not safe once BLAS has started its threads
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, bool(self._processes)), daemon=True)
        with _deaf_to_interrupts():
            process.start()
            self._processes[ours] = process
        theirs.close()
        return ours

    def _stop(self, pipe: Any) -> int | None:
        process = self._processes.pop(pipe)
        process.kill()
        process.join()
        pipe.close()
        return process.exitcode


@contextlib.contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """A child inherits this, so Ctrl-C brings no traceback from one that is still starting."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _serve(pipe: Connection, quiet: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    for name in BLAS_THREADS:
        os.environ.setdefault(name, "1")  # the other cores have their own buildings
    if quiet:
        logging.getLogger("solargain").setLevel(logging.ERROR)  # one notice that the engine is compiling will do
    with contextlib.suppress(EOFError, OSError):
        while True:
            try:
                pipe.send(perform(*pipe.recv()))
            except OtherVersionError as error:
                pipe.send(error)


def _die_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)
