"""Running tasks on an existing Dask cluster."""

import contextlib
import logging
import time
import warnings
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from typing import Any

from solargain.errors import InputError, Problem
from solargain.study.portfolio.task import Fault, OtherVersionError, Reply, Task
from solargain.study.portfolio.version import exact_version

CONNECT_SECONDS = 15.0
WORKERLESS_SECONDS = 30.0  # time for a worker to start, or for its nanny to restart it
POLL_SECONDS = 1.0
FETCH_SECONDS = 30.0
SAME_EVERYWHERE = "install the same solargain on every machine, and restart the cluster"


def run_on_cluster(tasks: Iterable[Task], address: str) -> Generator[tuple[int, Reply], None, None]:
    """Each task's number and reply, as they finish. A fault of the cluster, not of a building, raises InputError."""
    with _connected(address) as client:
        cluster = _Cluster(client, address)
        cluster.count_threads()
        cluster.check_versions()
        for task in tasks:
            # No more than can run: Dask would blame a task that waits at a worker for that worker's death.
            while len(cluster.flying) >= cluster.threads:
                yield from cluster.replies()
            cluster.send(task)
        while cluster.flying:
            yield from cluster.replies()


def _error(address: str, cause: str) -> InputError:
    return InputError(Problem(cause, place=f"--scheduler {address}".strip()))


@contextlib.contextmanager
def _connected(address: str) -> Iterator[Any]:
    if not address.strip():
        raise _error(address, "needs an address, such as tcp://192.168.1.10:8786")
    try:
        import distributed
    except ImportError:
        raise _error(address, 'needs Dask, which is not installed: pip install "solargain[cluster]"') from None
    with _silenced("distributed"), _silenced("distributed.client"):  # they log a traceback for each fault reported here
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS)  # as the default, which `wait` needs
        except OSError:
            raise _error(address, "cannot be reached; check the address, and that `dask scheduler` runs") from None
        except Exception as error:  # Dask has no one class for a malformed address, or for a peer that is not Dask
            raise _error(address, f"is not the address of a Dask scheduler ({error})") from None
        try:
            yield client
        except (OSError, CancelledError, distributed.client.ClosedClientError):
            raise _lost(address) from None
        finally:
            with contextlib.suppress(OSError):
                client.close(timeout=CONNECT_SECONDS)


@contextlib.contextmanager
def _silenced(name: str) -> Iterator[None]:
    logger = logging.getLogger(name)
    level = logger.level
    logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        logger.setLevel(level)


def _lost(address: str) -> InputError:
    return _error(address, "the scheduler was lost; finished buildings are kept, so run the command again")


class _Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self.flying: dict[Any, int] = {}  # each future, and its task's number
        self.threads, self._counted = 0, 0.0

    def count_threads(self) -> None:
        """Workers may come and go. With none, this waits a while for one."""
        deadline = time.monotonic() + WORKERLESS_SECONDS
        while not (threads := sum(self._ask("nthreads").values())):
            if time.monotonic() > deadline:
                cause = f"has had no workers for {WORKERLESS_SECONDS:g} s; start some with `dask worker ADDRESS`"
                raise _error(self._address, cause)
            time.sleep(POLL_SECONDS)
        self.threads, self._counted = threads, time.monotonic()

    def check_versions(self) -> None:
        """Before any work is sent. A worker that joins later is checked by its first task."""
        for worker, version in self._ask("run", exact_version, on_error="return").items():
            if not isinstance(version, OSError) and version != exact_version():  # OSError: the worker has just gone
                raise self._mismatch(f"the worker at {worker}", version)
        try:
            version = self._ask("run_on_scheduler", exact_version)
        except (ImportError, AttributeError) as error:
            version = error
        if version != exact_version():
            raise self._mismatch("the scheduler", version)

    def send(self, task: Task) -> None:
        # A local function travels whole. One that travels by name would kill a worker that cannot import it.
        def building(parcel: bytes, version: str) -> object:
            from solargain.study.portfolio.task import perform

            return perform(parcel, version)

        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")  # scattered data would be lost with its worker
            self.flying[self._ask("submit", building, task.parcel, exact_version(), pure=False)] = task.number

    def replies(self) -> Iterator[tuple[int, Reply]]:
        """Those that come within a short wait. Dask itself runs the tasks of a dead worker again elsewhere."""
        from distributed import KilledWorker, wait

        if time.monotonic() > self._counted + POLL_SECONDS:
            self.count_threads()
        with contextlib.suppress(TimeoutError):
            wait(list(self.flying), POLL_SECONDS, return_when="FIRST_COMPLETED")
        for future in [future for future in self.flying if future.done()]:
            try:
                reply = future.result(FETCH_SECONDS)
            except TimeoutError:  # its worker died with the result, and it is being run again
                continue
            except KilledWorker:
                reply = Fault((Problem("every worker that ran it died, perhaps for want of memory"),))
            except OtherVersionError as error:
                raise self._mismatch("a worker", error.args[0]) from None
            except (ImportError, AttributeError) as error:
                raise self._mismatch("a worker", error) from None
            future.release()
            yield self.flying.pop(future), reply

    def _ask(self, method: str, *arguments: object, **keywords: object) -> Any:
        if self._client.status != "running":
            raise _lost(self._address)
        return getattr(self._client, method)(*arguments, **keywords)

    def _mismatch(self, who: str, version: object) -> InputError:
        has = f"has solargain {version}" if isinstance(version, str) else f"cannot load solargain ({version})"
        return _error(self._address, f"{who} {has}, and this machine has {exact_version()}; {SAME_EVERYWHERE}")
