"""One room with 20 films through solargain and through EnergyPlus, back to back on one core.

pip install ".[peers]" && python benchmarks/speed.py
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import energyplus
import work

import solargain
from solargain.study.compare import variants

FILMS = 20
REPEATS = 9


def warm_seconds(path: Path) -> float:
    start = time.perf_counter()
    summary = solargain.simulate(solargain.load(path), threads=1).summary
    assert len(summary) == FILMS + 1
    return time.perf_counter() - start


def process_seconds(path: Path) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "solargain", "run", str(path), "--json"], check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})  # child processes inherit it
    with tempfile.TemporaryDirectory() as folder:
        first, *others = (
            work.save(work.office(FILMS, seed), Path(folder, f"{seed}.toml"), energyplus.PHOENIX)
            for seed in range(REPEATS + 1)
        )
        scenario = solargain.load(first)
        with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
            inputs = [energyplus.input_text(room, scenario.site) for room in variants(scenario, 0)]
            seconds, their_cooling = zip(*pool.map(energyplus.run, inputs), strict=True)
        our_cooling = solargain.simulate(scenario).summary["cooling_kwh"]
        warm = statistics.median(map(warm_seconds, others))
        whole = statistics.median(map(process_seconds, others))
    theirs = sum(seconds)
    print(f"EnergyPlus, {FILMS + 1} runs          {theirs:7.3f} s")
    print(f"solargain, load to summary   {warm:7.3f} s  {theirs / warm:6.1f} times as fast")
    print(f"solargain run --json         {whole:7.3f} s  {theirs / whole:6.1f} times as fast")
    print(f"largest difference in cooling {(our_cooling / list(their_cooling) - 1).abs().max():.1%}")


if __name__ == "__main__":
    main()
