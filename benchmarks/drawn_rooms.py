"""Rooms drawn at random from the parts of the retrofit cases, so that agreement is tried beyond those eight."""

import json
import random
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

import pyenergyplus
import tomli_w

Table = dict[str, Any]

CLIMATES = sorted((Path(pyenergyplus.__file__).parent / "data" / "weather").glob("*.epw"))
SECTIONS = ("constructions", "panes", "glazings", "films", "shades")
WALLS = ("north", "east", "south", "west")


def _room(draw: random.Random, pattern: Table, glazing: str) -> Table:
    """The pattern's loads and fabric, in another size and direction, with windows on one to three walls."""
    facade = next(pattern["surfaces"][wall] for wall in WALLS if pattern["surfaces"][wall]["boundary"] == "outdoors")
    walls = draw.sample(WALLS, draw.choice([1, 1, 2, 3]))
    room = pattern | {"count": 1, "width": draw.uniform(3, 9), "depth": draw.uniform(3, 9)}
    room |= {"rotation": draw.uniform(0, 360), "elevation": draw.choice([0, 3, 30])}
    windows = [
        {
            "wall": wall,
            "width": room["width" if wall in ("north", "south") else "depth"] * draw.uniform(0.4, 0.95),
            "height": (room["height"] - 0.6) * draw.uniform(0.5, 1),
            "sill": 0.4,
            "glazing": glazing,
        }
        for wall in walls
    ]
    return room | {"surfaces": room["surfaces"] | dict.fromkeys(walls, facade), "windows": windows}


def _scenario(seed: int, cases: list[Table]) -> Table:
    draw = random.Random(seed)
    parts = {
        section: {name: part for case in cases for name, part in case.get(section, {}).items()} for section in SECTIONS
    }
    glazing = draw.choice([name for name, made in parts["glazings"].items() if "layers" in made])
    layers = parts["glazings"][glazing]["layers"]
    # EnergyPlus can take a film only on the pane that it was measured on.
    films = [
        name
        for name, film in parts["films"].items()
        if layers[-1 if film["side"] == "inside" else 0] == {"pane": film["measured_on"]}
    ]
    parts["glazings"]["label"] = {"u_factor": draw.uniform(1.2, 5.8), "shgc": draw.uniform(0.25, 0.65)}
    parts["glazings"]["label"]["visible_transmittance"] = 0.55
    options = [{"name": "film", "film": film} for film in draw.sample(films, min(len(films), 1))]
    options += [
        {"name": "shade", "shade": draw.choice(list(parts["shades"]))},
        {"name": "overhang", "overhang": {"depth": 0.8, "gap": 0.1}, "fins": {"depth": 0.5}},
        {"name": "label", "glazing": "label"},
    ]
    patterns = [room for case in cases for room in case["rooms"] if "cooling_setpoint" in room]
    site = {"weather": str(draw.choice(CLIMATES)), "ground_reflectance": 0.2}
    site["terrain"] = draw.choice(["open", "suburban", "city"])
    room = _room(draw, draw.choice(patterns), glazing)
    return {"name": f"room {seed}", "site": site, **parts, "rooms": [room], "options": options}


def write(count: int, shared: Path, folder: Path) -> list[Path]:
    """Scenarios, each with EnergyPlus's results beside it, as the retrofit cases have."""
    cases = [tomllib.loads(path.read_text()) for path in sorted((shared / "reference" / "retrofits").glob("*.toml"))]
    paths = [folder / f"room-{seed}.toml" for seed in range(count)]
    for seed, path in enumerate(paths):
        path.write_text(tomli_w.dumps(_scenario(seed, cases)))
        command = [sys.executable, str(shared / "tools" / "eplus.py"), str(path), "--jobs", "2"]
        results = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
        path.with_suffix(".expected.json").write_text(json.dumps(results))
    return paths
