"""From the words in a survey to the names in the library."""

import re
from dataclasses import dataclass, field
from typing import Any

from solargain.scenario.base import Notes
from solargain.scenario.catalogue import SECTIONS, Catalogue
from solargain.scenario.glass.schema import GlazingSpec
from solargain.scenario.names import fold, quoted, suggestion
from solargain.scenario.survey.headings import plain

MAX_LABELS = 500
MOST_SUGGESTED = 6
USUAL_THICKNESS = "6"  # mm
TINTS = ("bronze", "grey", "green")

_REWRITES = {
    "glazings": {
        r"\b1/8\b\W*(in(ch)?\b)?": " 3 ",
        r"\b1/4\b\W*(in(ch)?\b)?": " 6 ",
        r"\b3/8\b\W*(in(ch)?\b)?": " 10 ",
        r"\b1/2\b\W*(in(ch)?\b)?": " 13 ",
        r"\b(sgl|monolithic|einfach\w*|simple|sencillo|(1|one)[ -]pane)\b": "single",
        r"\b(dbl|dual|igu?|dgu|insulat(ed|ing)|doppel\w*|zweifach\w*|doble|(2|two)[ -]pane)\b": "double",
        r"\b(dreifach\w*|(3|three)[ -]pane)\b": "triple",
        r"\b(lo-?e|lowe|low[ -]emissivity)\b": "low e",
        r"\b(clr|klar|claro)\b": "clear",
        r"\bsolar[ -]control\b": "low gain",
        r"\bmirror(ed)?\b": "reflective",
        r"mm\b|\b(pane[ds]?|glaz(ed|ing)|glass|unit|float|annealed|tempered|toughened|coat(ed|ing)?)\b": " ",
    },
    "films": {r"\bfilm\b": " "},
    "shades": {r"\b(blind|shade)s?\b": " ", r"\b(curtains?|drapes)\b": "drape", r"\bmini\b": "venetian"},
    "frames": {r"\b(aluminum|alum?)\b": "aluminium", r"\bu?pvc\b": "vinyl", r"\b(timber|wooden)\b": "wood"},
    "uses": {
        r"^(offices|(meeting|conference|board) ?(room)?|reception|lobby|buro|oficina|bureau)$": "office",
        r"^(house|residential|residence|apartment|flat|(bed|living|dining) ?(room)?|kitchen|vivienda)$": "home",
        r"^(school|class|education|aula)$": "classroom",
        r"^(shop|store|showroom|tienda)$": "retail",
    },
}


def _words(text: str) -> frozenset[str]:
    # "Low gain" is one word, or else the "low" of any "low-e" would pass for it.
    joined = re.sub(r"\b(low|high)[ _-]+(?:solar[ _-]+)?gain\b", r"\1gain", plain(text).replace("gray", "grey"))
    return frozenset(re.findall(r"[^\W\d_]+|\d+", joined))


@dataclass
class Products:
    catalogue: Catalogue
    labels: dict[str, dict[str, Any]] = field(default_factory=dict)  # glazings known by their ratings, as tables
    _names: dict[str, dict[str, frozenset[str]]] = field(default_factory=dict)
    _found: dict[tuple[str, str], str | ValueError] = field(default_factory=dict)

    def exact(self, section: str, text: str) -> str | None:
        """The entry that `text` names, whatever its hyphens and the order of its words."""
        names, words = self._entries(section), _words(text)
        same = [name for name in names if names[name] == words]
        return next((name for name in same if fold(name) == fold(text)), same[0] if len(same) == 1 else None)

    def match(self, section: str, text: str) -> str:
        """The one entry that `text` names or describes. Raises ValueError, which suggests some."""
        if (section, text) not in self._found:
            self._found[section, text] = self.exact(section, text) or self._described(section, text)
        if isinstance(found := self._found[section, text], ValueError):
            raise ValueError(str(found))
        return found

    def rated(self, figures: dict[str, Any]) -> str:
        """The name of a glazing with these keys of a label."""
        short = {"u_factor": "u", "shading_coefficient": "sc", "visible_transmittance": "vt"}
        name = "-".join(f"{short.get(key, key)}-{value:g}" for key, value in figures.items())
        if name not in self.labels:
            if len(self.labels) == MAX_LABELS:
                raise ValueError(f"there are more than the limit of {MAX_LABELS} different ratings")
            trial = Notes()
            trial.parse(GlazingSpec, figures)
            trial.check()
            self.labels[name] = figures
        return name

    def _entries(self, section: str) -> dict[str, frozenset[str]]:
        if section not in self._names:
            self._names[section] = {name: _words(name) for name in self.catalogue.names(section)}
        return self._names[section]

    def _described(self, section: str, text: str) -> str | ValueError:
        said, names = plain(text[:200]), self._entries(section)
        for pattern, replacement in _REWRITES[section].items():
            said = re.sub(pattern, replacement, said)
        words = _words(said)
        if section == "glazings":
            fitting = _glazings(words, names)
        else:
            same = [name for name in names if names[name] == words]
            fitting = same or [name for name in names if words and words <= names[name]]
        if len(fitting) == 1:
            return fitting[0]
        figures = ", or give the U-factor and SHGC" if section == "glazings" else ""
        listing = f"`solargain library {section}` lists them all"
        if fitting:
            some = ", ".join(map(quoted, sorted(fitting, key=lambda name: "double" not in name)[:MOST_SUGGESTED]))
            return ValueError(f"{quoted(text)} could be any of {some}; write one{figures} ({listing})")
        shared = max((len(words & each) for each in names.values()), default=0)
        near = [name for name in names if shared and len(words & names[name]) == shared][:MOST_SUGGESTED]
        hint = suggestion(text, names) or suggestion("", near)
        return ValueError(f"unknown {SECTIONS[section]} {quoted(text)}{hint} ({listing}{figures})")


def _glazings(words: frozenset[str], names: dict[str, frozenset[str]]) -> list[str]:
    """Glass is clear and 6 mm thick unless it says otherwise. Low-e coatings differ too much to be guessed."""
    ways = [words - {"tinted", "tint"}]
    if ways[0] != words and words.isdisjoint(TINTS):
        ways = [ways[0] | {tint} for tint in TINTS]
    elif "low" in words:
        ways = [ways[0] - {"clear"}]
    elif all(word.isdigit() or word in ("single", "double", "triple") for word in words):
        ways = [words | {"clear"}] if words else []
    fitting = [name for name in names if any(way <= names[name] for way in ways)]
    usual = [name for name in fitting if USUAL_THICKNESS in names[name]]
    return usual if usual and "low" not in words else fitting
