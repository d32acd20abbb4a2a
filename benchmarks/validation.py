"""Rewrites the tables and charts of docs/validation.md.

    pip install ".[peers]" && python benchmarks/validation.py SHARED

SHARED is the folder of reference cases: it holds reference/ashrae140, reference/retrofits and tools/eplus.py.
"""

import json
import re
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import drawn_rooms
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import solargain

DOCS = Path(__file__).resolve().parent.parent / "docs"
DRAWN_ROOMS = 24
OURS, THEIRS, RANGE = "#0072B2", "#D55E00", "#C9CED4"
QUANTITIES = {
    "heating_kwh": "Heating, kWh",
    "cooling_kwh": "Cooling, kWh",
    "peak_heating_w": "Peak heating, W",
    "peak_cooling_w": "Peak cooling, W",
    "air_temperature_max_c": "Highest temperature, °C",
    "air_temperature_min_c": "Lowest temperature, °C",
    "air_temperature_mean_c": "Mean temperature, °C",
    "solar_incident_kwh": "Sun on the windows, kWh",
    "solar_transmitted_kwh": "Sun transmitted, kWh",
    "cooling_saved": "Cooling saved, kWh",
    "heating_added": "Heating added, kWh",
}
CHANGES = {"cooling_saved": ("cooling_kwh", -1), "heating_added": ("heating_kwh", 1)}
SMALL = 0.05  # of the baseline's heating and cooling together: below it, a percentage says little


def figures(path: Path) -> list[dict[str, float]]:
    options = solargain.simulate(solargain.load(path)).to_dict()["options"]
    return [option | option["rooms"][0] | {"name": option["name"]} for option in options]


def markdown(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    headings = list(headings)
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [headings, ["---"] * len(headings), *rows])


def ashrae_140(folder: Path) -> pd.DataFrame:
    ranges = pd.read_csv(folder / "ranges.csv", dtype={"case": str})
    results = {path.stem: figures(path)[0] for path in folder.glob("*.toml")}

    def ours(case: str, quantity: str) -> float:
        first, *second = (results[name][quantity] for name in case.split("-"))
        return first - sum(second)

    return ranges.assign(ours=[ours(*row) for row in zip(ranges["case"], ranges["quantity"], strict=True)])


def ashrae_table(table: pd.DataFrame) -> str:
    limits, single = table.dropna(subset="accept_min"), table[~table["case"].str.contains("-")]
    met = limits["ours"].between(limits["accept_min"], limits["accept_max"])
    rows = []
    for quantity, cases in single.groupby("quantity", sort=False):
        beyond = np.maximum(cases["min"] - cases["ours"], cases["ours"] - cases["max"])
        outside = ", ".join(
            f"{case} by {by:.2g}" if by < 10 else f"{case} by {by:.0f}"
            for case, by in zip(cases["case"], beyond, strict=True)
            if by > 0
        )
        rows.append((QUANTITIES[str(quantity)], f"{(beyond <= 0).sum()} of {len(cases)}", outside or "none"))
    ranges = markdown(("Quantity", "Inside the example programs' range", "Cases outside it"), rows)
    return f"Acceptance limits met: **{met.sum()} of {len(met)}**.\n\n{ranges}"


def ashrae_chart(table: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(10, 9), layout="constrained")
    single = table[~table["case"].str.contains("-")]
    for axes, quantity in zip(figure.subplots(3, 2).flat, QUANTITIES, strict=False):
        cases = single[single["quantity"] == quantity]
        names = cases["case"].tolist()
        axes.bar(names, cases["max"] - cases["min"], bottom=cases["min"], color=RANGE, label="Example programs")
        axes.plot(names, cases["energyplus"], "_", color=THEIRS, markersize=12, mew=2, label="EnergyPlus 9.0.1")
        axes.plot(names, cases["ours"], "o", color=OURS, markersize=4, label="solargain")
        axes.use_sticky_edges = False
        axes.set_ylabel(QUANTITIES[quantity])
        axes.tick_params("x", rotation=90)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3, frameon=False)
    return figure


def against_energyplus(paths: Iterable[Path]) -> pd.DataFrame:
    """A row for each figure of each option. `size` is how large it is beside the baseline's figures of its kind."""
    rows = []
    for path in paths:
        theirs = [o | o["rooms"][0] for o in json.loads(path.with_suffix(".expected.json").read_text())["options"]]
        ours, base = figures(path), theirs[0]
        loads, peak = base["heating_kwh"] + base["cooling_kwh"], max(base["peak_heating_w"], base["peak_cooling_w"])
        for got, want in zip(ours, theirs, strict=True):
            pairs = {key: (got[key], want[key]) for key in QUANTITIES if key in want}
            for key, (load, sign) in CHANGES.items():
                pairs[key] = (sign * (got[load] - ours[0][load]), sign * (want[load] - base[load]))
            for key, (mine, peer) in pairs.items():
                scale = peak if key.endswith("_w") else base[key] if key.startswith("solar") else loads
                if key.endswith("_c") == (loads == 0) or key.startswith("solar"):
                    size = 1 if key.endswith("_c") else abs(peer) / scale
                    rows.append({"option": got["name"], "quantity": key, "ours": mine, "theirs": peer, "size": size})
    return pd.DataFrame(rows)


def errors(table: pd.DataFrame, quantity: str) -> "pd.Series[float]":
    rows = table[(table["quantity"] == quantity) & (table["size"] >= SMALL)]
    return (
        rows["ours"] - rows["theirs"] if quantity.endswith("_c") else 100 * (rows["ours"] / rows["theirs"] - 1)
    ).abs()


def error_table(table: pd.DataFrame) -> str:
    rows = []
    for quantity, label in QUANTITIES.items():
        if len(misses := errors(table, quantity)):
            unit = " K" if quantity.endswith("_c") else "%"
            rows.append((label.split(",")[0], len(misses), f"{misses.median():.1f}{unit}", f"{misses.max():.1f}{unit}"))
    return markdown(("Quantity", "Figures", "Median difference", "Largest"), rows)


def kind_table(table: pd.DataFrame) -> str:
    kinds = {"film": "Film", "shade": "Roller shade", "overhang": "Overhang and fins", "label": "Glazing by its label"}
    misses = {label: errors(table[table["option"] == kind], "cooling_saved") for kind, label in kinds.items()}
    rows = [(label, len(miss), f"{miss.median():.1f}%", f"{miss.max():.1f}%") for label, miss in misses.items()]
    return markdown(("Cooling saved by", "Figures", "Median difference", "Largest"), rows)


def energyplus_chart(retrofits: pd.DataFrame, drawn: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(10, 6.8), layout="constrained")
    shown = ("cooling_kwh", "cooling_saved", "peak_cooling_w", "heating_kwh", "heating_added", "peak_heating_w")
    for axes, quantity in zip(figure.subplots(2, 3).flat, shown, strict=True):
        axes.axline((0, 0), slope=1, color="0.6", linewidth=1)
        for table, label, style in (
            (drawn, "Rooms drawn at random", {"marker": "+", "color": THEIRS}),
            (retrofits, "Retrofit cases", {"color": OURS}),
        ):
            rows = table[table["quantity"] == quantity]
            axes.scatter(rows["theirs"], rows["ours"], s=18, label=label, **style)
        axes.set(title=QUANTITIES[quantity], xlabel="EnergyPlus", ylabel="solargain")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=2, frameon=False)
    return figure


def main(shared: Path) -> None:
    standard = ashrae_140(shared / "reference" / "ashrae140")
    retrofits = against_energyplus(sorted((shared / "reference" / "retrofits").glob("*.toml")))
    with tempfile.TemporaryDirectory() as folder:
        drawn = against_energyplus(drawn_rooms.write(DRAWN_ROOMS, shared, Path(folder)))
    ashrae_chart(standard).savefig(DOCS / "validation-ashrae140.png", dpi=90)
    energyplus_chart(retrofits, drawn).savefig(DOCS / "validation-energyplus.png", dpi=90)
    tables = {
        "ashrae140": ashrae_table(standard),
        "retrofits": error_table(retrofits),
        "drawn": f"{error_table(drawn)}\n\n{kind_table(drawn)}",
    }
    page = DOCS / "validation.md"
    pattern = r"(<!-- (\w+) -->\n).*?(<!-- end -->)"
    page.write_text(re.sub(pattern, lambda m: f"{m[1]}{tables[m[2]]}\n{m[3]}", page.read_text(), flags=re.DOTALL))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
