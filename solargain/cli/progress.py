"""Progress on standard error, for runs long enough to need it."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator

from solargain.cli.console import say

QUIET_SECONDS = 2.0
LINE_SECONDS = 5.0  # between lines, where standard error is no terminal


@contextlib.contextmanager
def progress(things: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function to call with how many `things` are done, and how many there are."""
    terminal, due, shown = sys.stderr.isatty(), time.monotonic() + QUIET_SECONDS, False

    def report(done: int, total: int) -> None:
        nonlocal due, shown
        if time.monotonic() < due or (done == total and not shown):
            return
        shown = True
        if terminal:
            print(f"\r{done} of {total} {things}", end="", file=sys.stderr, flush=True)
        else:
            say(f"{done} of {total} {things}")
            due = time.monotonic() + LINE_SECONDS

    try:
        yield report
    finally:
        if shown and terminal:
            print(file=sys.stderr)
