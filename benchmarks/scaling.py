"""How time and memory grow with rooms, and how time falls with threads. It needs Linux or macOS.

python benchmarks/scaling.py
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import work

import solargain

OPTIONS = 5
SIZES = (20, 200)
REPEATS = 5
BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024  # of ru_maxrss


def measure(*arguments: object) -> tuple[float, float]:
    """Seconds and peak MB of one whole command."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "solargain", *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss * BYTES_PER_UNIT / 1e6


def threaded(path: Path, threads: int) -> tuple[float, object]:
    scenario, times = solargain.load(path), []
    for _ in range(REPEATS):
        start = time.perf_counter()
        result = solargain.simulate(scenario, threads=threads)
        times.append(time.perf_counter() - start)
    return min(times), result.to_dict()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        paths = {rooms: work.save(work.building(rooms, OPTIONS), Path(folder, f"{rooms}.toml")) for rooms in SIZES}
        out = Path(folder, "results")
        measure("run", work.save(work.building(1, 1), Path(folder, "compile.toml")), "--out", out)
        for rooms, path in paths.items():
            for label, flags in (("--json", ["--json"]), ("with all files", ["--out", out])):
                seconds, megabytes = measure("run", path, *flags)
                print(f"{rooms:4} rooms, {OPTIONS} options, {label:15} {seconds:6.1f} s {megabytes:5.0f} MB")
            print(f"     hourly.csv is {(out / 'hourly.csv').stat().st_size / 1e6:.0f} MB")
        (one, alone), (two, together) = (threaded(paths[SIZES[0]], threads) for threads in (1, 2))
    print(f"{SIZES[0]} rooms: {one:.2f} s on one thread, {two:.2f} s on two, {one / two:.2f} times as fast")
    print("results are", "identical" if alone == together else "DIFFERENT")
    sys.exit(alone != together)


if __name__ == "__main__":
    main()
