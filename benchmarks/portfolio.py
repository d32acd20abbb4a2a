"""How a portfolio's time and memory grow with its buildings, and how long it takes to resume.

python benchmarks/portfolio.py
"""

import tempfile
from pathlib import Path

import work
from process import measure

OPTIONS = 3
SIZES = (100, 1000)


def main() -> None:
    for size in (1, *SIZES):
        with tempfile.TemporaryDirectory() as folder:
            document = work.building(size, OPTIONS)
            for number, room in enumerate(document["rooms"]):
                work.save(document | {"rooms": [room]}, Path(folder, f"{number}.toml"))
            command = "portfolio", folder, "--out", Path(folder, "results")
            (seconds, megabytes), (again, _) = measure(*command), measure(*command)
        if size in SIZES:  # one building is only there to compile the engine
            print(f"{size:5} buildings {seconds:6.1f} s {megabytes:5.0f} MB; with nothing changed {again:5.1f} s")


if __name__ == "__main__":
    main()
