"""What compiling, the range of outcomes, the report and a floor map take, for one room and three options.

python benchmarks/extras.py
"""

import statistics
import tempfile
import time
from pathlib import Path

import work
from process import measure

import solargain
from solargain.comfort.floor import floor_map
from solargain.room.hours import RoomHours
from solargain.room.model import Room
from solargain.study.compare import run_study
from solargain.study.runner import Job, run_jobs

OPTIONS = 3
REPEATS = 5


def floor_map_seconds(path: Path) -> float:
    scenario = solargain.load(path)
    climate, space = run_study(scenario).climate, scenario.spaces[0]

    def timed(room: Room, hours: RoomHours) -> float:
        start = time.perf_counter()
        floor_map(room, space.seats[0], scenario.comfort, climate, hours)
        return time.perf_counter() - start

    return statistics.median(next(iter(run_jobs([Job([space.room], timed)], climate, 1)))[0] for _ in range(REPEATS))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        document = work.office(OPTIONS)
        document["rooms"][0] |= {"width": 5, "depth": 6}
        path, out, cache = work.save(document, Path(folder, "office.toml")), Path(folder, "out"), f"{folder}/cache"
        first, _ = measure("run", path, "--out", out, NUMBA_CACHE_DIR=cache)
        print(f"{'the first run, with all files':32} {first:5.1f} s")
        for label, flags in {
            "run --json": ["--json"],
            "run --json --uncertainty": ["--json", "--uncertainty"],
            "run, with all files": ["--out", out],
        }.items():
            times = (measure("run", path, *flags, NUMBA_CACHE_DIR=cache)[0] for _ in range(REPEATS))
            print(f"{label:32} {statistics.median(times):5.1f} s")
        print(f"{'one floor map of 30 m²':32} {floor_map_seconds(path):5.2f} s")


if __name__ == "__main__":
    main()
