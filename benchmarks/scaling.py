"""How time and memory grow with rooms, and how time falls with threads. It needs Linux or macOS.

python benchmarks/scaling.py
"""

import sys
import tempfile
import time
from pathlib import Path

import work
from process import measure

import solargain

OPTIONS = 5
SIZES = (20, 200)
REPEATS = 5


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
