"""Timing one whole solargain command. It needs Linux or macOS."""

import os
import subprocess
import sys
import time

BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024  # of ru_maxrss


def measure(*arguments: object, **environment: str) -> tuple[float, float]:
    """Seconds, and the peak MB of its largest process."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "solargain", *map(str, arguments)]
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(command, stdout=quiet, stderr=quiet, env=os.environ | environment)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss * BYTES_PER_UNIT / 1e6
