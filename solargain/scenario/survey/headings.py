"""What a column holds, told from its heading."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from solargain.scenario.names import fold

LONGEST_HEADING = 100

# Word order does not count, and the words of FILLERS are dropped.
SYNONYMS = {
    "room": "room, room name, room no, room number, room id, space, space name, raum, zimmer, sala, local, piece, "
    "habitacion, espacio, estancia, room location",
    "building": "building, building name, block, gebaude, edificio, batiment",
    "floor": "floor, floor no, floor number, floor level, level, storey, story, etage, geschoss, planta, piso",
    "use": "use, usage, room use, room type, space type, space use, nutzung, uso",
    "label": "id, mark, ref, reference, tag, label, window id, window no, window number, window name, window ref",
    "facing": "facing, faces, orientation, direction, azimuth, bearing, compass, compass direction, facing direction, "
    "aspect, orient, dir, ausrichtung, orientierung, himmelsrichtung, richtung, orientacion",
    "width": "width, wide, w, wd, glass width, pane width, breite, ancho, anchura, largeur",
    "height": "height, high, h, ht, hgt, drop, glass height, pane height, hohe, hoehe, alto, altura, hauteur",
    "count": "count, quantity, qty, no of, number of, num of, how many, pcs, pieces, no off, anzahl, stuck, menge, "
    "cantidad, unidades, quantite, nombre de",
    "unit": "unit of measure, uom, size unit, size units, einheit",
    "glazing": "glazing, glazing type, glass, glass type, type of glass, glazing name, glazing system, verglasung, "
    "glas, vidrio, tipo de vidrio, acristalamiento, vitrage",
    "u_factor": "u, u factor, u value, ufactor, uvalue, ug, uw, u wert, valor u",
    "shgc": "shgc, g, g value, solar heat gain coefficient, solar factor, g wert, factor solar, facteur solaire",
    "shading_coefficient": "sc, shading coefficient",
    "visible_transmittance": "vt, vlt, tvis, visible transmittance, visible light transmission, light transmission",
    "film": "film, film type, window film, folie, lamina",
    "shade": "shade, shades, shading, shade type, blind, blinds, blind type, covering, treatment, persiana",
    "frame": "frame, frame type, frame material, rahmen, marco",
    "sill": "sill, sill height, cill, cill height, brustung, alfeizar",
    "overhang": "overhang, overhang depth, overhang projection, projection, eave, eaves, awning, voladizo",
    "overhang_gap": "overhang gap, overhang offset, overhang above, overhang height",
    "room_width": "room width, room w, wall length, wall width, raumbreite",
    "room_depth": "room depth, room d, raumtiefe",
    "room_height": "room height, room h, room ht, ceiling, ceiling height, ceiling ht, raumhohe",
    "room_area": "room area, floor area, room floor area, raumflache",
    "room_size": "room size, room dimensions",
}
# These stand for the first of their columns that no surer heading has taken.
LOOSE_SYNONYMS = {
    "location, zone, area name": ("room",),
    "name, description": ("room", "label"),
    "elevation, exposure, facade, wall, side, fassade, fachada": ("facing",),
    "size, dimensions, w x h, wxh, hxw, width x height, size w x h, size wxh, size hxw": ("size",),
    "length, l": ("height", "width"),
    "total windows, total qty, total quantity": ("count",),
    "type, panes type": ("glazing",),
    "room length, room l": ("room_depth", "room_width"),
    "unit, units": ("unit",),
    "window, item": ("label",),
    "no, nr, num, number, n, #, windows, panes, amount": ("number",),
}
FILLERS = frozenset({"window", "windows", "existing", "current", "opening", "the", "of", "each"})
UNITS = {
    "Btu/h/ft2/F": r"btu.*|\bi-?p\b",
    "W/m2K": r"\bw ?(?:/|per\b)? ?\(?m\^?[2-].*|\bsi\b",
    "ft2": r"\b(?:(?:sq\.?|square) ?(?:ft|feet|foot)|ft\^?2|sf)\b",
    "m2": r"\b(?:(?:sq\.?|square) ?(?:m|met(?:re|er)s?)|m\^?2|qm)\b",
    "mm": r"\b(?:mm|millimet(?:re|er)s?)\b",
    "cm": r"\b(?:cm|centimet(?:re|er)s?)\b",
    "m": r"\b(?:m|met(?:re|er|ro)s?)\b",
    "ft": r"\b(?:ft|feet|foot|pies|pieds|fuss)\b(?:\W*(?:and )?in(?:ch|ches)?\b)?|(?<![a-z'])['′’](?!['′’])",
    "in": r"\b(?:in|ins|inch|inches|zoll|pulgadas|pouces)\b|[\"”]|['′’]{2}",
    "%": r"%|\bpercent\b",
    "°": r"°|\b(?:deg|degrees?|grad|grados)\b",
}
_UNITS = {unit: re.compile(rf"(?:\b(?:in|en) )?(?:{pattern})") for unit, pattern in UNITS.items()}


@dataclass(frozen=True)
class Meaning:
    keys: tuple[str, ...]
    sure: bool
    unit: str
    aside: str  # the words in brackets that were passed over


def plain(text: str) -> str:
    """In lower case and without accents."""
    return "".join(letter for letter in unicodedata.normalize("NFD", fold(text)) if not unicodedata.combining(letter))


def take_unit(text: str) -> tuple[str, str]:
    """Plain text without the unit that it names, and that unit."""
    for unit, pattern in _UNITS.items():
        if pattern.search(text):
            return pattern.sub(" ", text), unit
    return text, ""


def _words(text: str) -> tuple[str, ...]:
    return tuple(sorted(re.findall(r"[^\W_]+|#", text)))


_KNOWN = {_words(name): ((key,), True) for key, names in SYNONYMS.items() for name in names.split(", ")} | {
    _words(name): (keys, False) for names, keys in LOOSE_SYNONYMS.items() for name in names.split(", ")
}
_COUNTING = {"#": "no", "windows": "", "window": "", "panes": ""}


@lru_cache(maxsize=1024)
def meaning(heading: str) -> Meaning | None:
    if len(heading) > LONGEST_HEADING:
        return None
    for spelt in (heading, re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)):
        text, unit = take_unit(plain(spelt).replace("_", " ").replace("×", " x "))
        for kept in (text, re.sub(r"[(\[].*", "", text)):
            words = _words(kept)
            counting = tuple(sorted(filter(None, (_COUNTING.get(word, word) for word in words))))
            short = tuple(word for word in words if word not in FILLERS)
            for found in (words, counting if "of" in words else (), short):
                if found in _KNOWN:
                    keys, sure = _KNOWN[found]
                    return Meaning(keys, sure, unit, " ".join(re.findall(r"\w+", text[len(kept) :])))
    return None


def known_headings(cells: Iterable[str]) -> int:
    """How many different things a row would name, if it were the headings."""
    return len({found.keys for cell in cells if (found := meaning(cell))})
