"""The scenarios that the benchmarks run."""

import random
import tomllib
from pathlib import Path
from typing import Any

import tomli_w

OFFICE = Path(__file__).with_name("west-office.toml")


def office(films: int, seed: int = 0) -> dict[str, Any]:
    """The west office with this many made-up films. Each seed gives others, so that no run can reuse another's."""
    document, draw = tomllib.loads(OFFICE.read_text()), random.Random(seed).uniform
    document["films"], document["options"] = {}, []
    for name in (f"film-{number}" for number in range(films)):
        passed = draw(0.1, 0.6)
        front = draw(0.07, 0.7 - passed)
        band = {"transmittance": passed, "reflectance_front": front, "reflectance_back": front + draw(0.01, 0.1)}
        document["films"][name] = {
            "measured_on": "clear-6",
            "solar": band,
            "visible": band,
            "emissivity": draw(0.6, 0.87),
        }
        document["options"].append({"name": name, "film": name, "cost_per_area": 60})
    return document


def building(rooms: int, films: int) -> dict[str, Any]:
    """Offices that all differ in size and direction."""
    document = office(films)
    (first,) = document["rooms"]
    document["rooms"] = [
        first | {"name": f"office {number}", "width": 4 + number / rooms, "rotation": 360 * number / rooms}
        for number in range(rooms)
    ]
    return document


def save(document: dict[str, Any], path: Path, weather: Path | None = None) -> Path:
    site = document["site"] | ({"weather": str(weather)} if weather else {})
    path.write_text(tomli_w.dumps(document | {"site": site}))
    return path
