"""The scenario of a survey as a commented file, and keeping one that has been edited since."""

import hashlib
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from solargain.files import read_text
from solargain.scenario.document import MAX_BYTES, is_file
from solargain.scenario.survey.remarks import name_rows
from solargain.scenario.survey.rooms import SurveyedRoom
from solargain.scenario.write import WIDTH, to_toml

NAME = "scenario.toml"
_SEAL = "# By this mark `solargain survey` knows if the file was edited, and then keeps a copy: "
_NO_PRICES = """
# There are no prices, so there are no money figures. Put in your own, and a cost_per_area for each option:
# [prices]
# electricity = ...        # per kWh
# gas = "... per therm"
"""


def scenario_text(
    document: Mapping[str, Any], rooms: Sequence[SurveyedRoom], head: Mapping[str, Sequence[str]], folder: Path
) -> str:
    """For a file in `folder`. `head` holds lists of remarks, by their titles."""

    def part(tables: Mapping[str, Any], comment: str = "") -> str:
        return to_toml(tables, Path(), folder, comment)

    comment = "\n\n".join("\n".join([*_wrapped([title], ""), *_wrapped(lines)]) for title, lines in head.items())
    parts = [part({key: value for key, value in document.items() if key not in ("rooms", "options")}, comment)]
    for room in rooms:
        rules = (f"{key} is assumed. {rule}." for key, rule in room.assumed.items())
        comment = "\n".join([f"From {name_rows(room.rows)}.", *_wrapped(rules)])
        parts.append(part({"rooms": [room.table]}, comment).replace("\n\n[[rooms]]", "\n[[rooms]]", 1))
    text = "\n".join([*parts, part({"options": document["options"]})]) + ("" if "prices" in document else _NO_PRICES)
    return _sealed(text + "\n")


def scenario_files(text: str, folder: Path) -> dict[str, str]:
    """The files to write in `folder`, by name: the scenario, and a copy of any edited one that it replaces."""
    old = read_text(folder / NAME, MAX_BYTES) if is_file(folder / NAME) else text
    if old == _sealed(old.rpartition(_SEAL)[0]):
        return {NAME: text}
    names = (f"scenario-edited-{number}.toml" for number in count(1))
    return {NAME: text, next(name for name in names if not (folder / name).exists()): old}


def _wrapped(lines: Iterable[str], bullet: str = "- ") -> list[str]:
    wrapper = textwrap.TextWrapper(WIDTH - 2, bullet, " " * len(bullet), break_on_hyphens=False)
    return [piece for line in lines for piece in wrapper.wrap(line)]


def _sealed(text: str) -> str:
    return f"{text}{_SEAL}{hashlib.sha256(text.encode()).hexdigest()[:8]}\n"
