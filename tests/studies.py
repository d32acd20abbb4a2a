"""Scenario documents for each shape of study that a report must suit."""

from pathlib import Path

import tomli_w

PRICES = {"electricity": 0.15, "gas": "1.20 per therm"}
FILMS = ("silver-20", "dual-reflective-30", "neutral-35", "ceramic-50", "selective-70", "low-e-50")
SCRIPT, FORMULA, MATHS = "<script>alert(1)</script>", "=1+1", "$x^$"
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 3"><rect width="9" height="3" fill="teal"/></svg>'


def office(name="office", wall="west", **keys):
    windows = [{"wall": wall, "width": 4, "height": 1.8, "glazing": "single-clear-6"}]
    return {"name": name, "use": "office", "width": 5, "depth": 6, "height": 3, "windows": windows} | keys


def film(name="Film", cost=30, **keys):
    return {"name": name, "film": "silver-20"} | ({"cost_per_area": cost} if cost else {}) | keys


def study(**keys):
    """A key given as None is left out."""
    document = {"site": {"weather": "miami"}, "rooms": [office()], "prices": PRICES, "options": [film()]} | keys
    return {key: value for key, value in document.items() if value is not None}


def save(document, folder):
    path = Path(folder, "study.toml")
    path.write_text(tomli_w.dumps(document), encoding="utf-8")
    return path


HOSTILE = study(
    name=SCRIPT,
    rooms=[office(FORMULA, seats=[{"name": SCRIPT}, {"name": MATHS, "x": 4, "y": 3}]), office(MATHS, "south")],
    options=[film(SCRIPT), film(FORMULA, 40), film(MATHS, 50)],
    report={"client": SCRIPT, "author": '" onload="alert(1)'},
)
CROWDED = study(
    rooms=[
        office(f"Open-plan office {number}, by the stairs", rotation=37 * number, count=1 + number % 3)
        for number in range(10)
    ],
    options=[film(f"{FILMS[n % 6]}, from the quote numbered {n}", 20 + 3 * n, film=FILMS[n % 6]) for n in range(20)],
)
SHAPES = {
    "pays": study(),
    "does-not-pay": study(options=[film(cost=900)]),
    "none-pays": study(options=[film("Dear", 900), film("Dearer", 990)]),
    "raises-bills": study(site={"weather": "sand-point"}, rooms=[office(use="home")]),
    "no-costs": study(options=[film(cost=None)]),
    "some-costs": study(options=[film(), film("Unquoted", None)]),
    "no-prices": study(prices=None),
    "no-options": study(options=None),
    "no-windows": study(rooms=[office(windows=[], surfaces={"west": "outdoors"})], options=None),
    "unconditioned": study(rooms=[office(heating_setpoint="off", cooling_setpoint="off")]),
    "nobody": study(rooms=[office(occupancy=0)]),
    "equal-comfort": study(comfort={"equal_comfort": True}, prices=PRICES | {"demand": 12}),
}
