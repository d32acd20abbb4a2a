"""A figure in the report's one style, and its SVG.

Every chart is as wide as a phone's screen, so that its lettering can be read there; wider pages set two side by side.
Text stays text and the browser sets it, so a name may be in any script. Sizes are in points.
"""

import contextlib
import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from solargain.report.charts.colours import FAINT, INK, RULE

WIDTH, TYPE_SIZE = 360, 10.5
LETTER = 0.58 * TYPE_SIZE  # the width of a digit, and more than that of an average letter

STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "solargain",
    "text.parse_math": False,
    "font.size": TYPE_SIZE,
    "text.color": INK,
    "axes.labelcolor": FAINT,
    "axes.edgecolor": FAINT,
    "axes.linewidth": 0.6,
    "axes.facecolor": "none",
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.spines.left": False,
    "grid.color": RULE,
    "grid.linewidth": 0.7,
    "xtick.color": FAINT,
    "ytick.color": FAINT,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "xtick.major.pad": 5,
    "lines.linewidth": 1.8,
}


@dataclass(frozen=True)
class Axis:
    label: str  # with its unit
    spell: Callable[[float], str]

    def ticks(self, low: float, high: float, most: int = 5) -> tuple[list[float], list[str]]:
        """Round values that span `low` to `high`, and their text."""
        locator = MaxNLocator(most, steps=[1, 2, 5, 10])
        values = [float(value) for value in locator.tick_values(low, high if high - low > 1e-9 else low + 1)]
        return values, [self.spell(round(value, 9)) for value in values]


@contextlib.contextmanager
def house_style() -> Iterator[None]:
    """Whatever the user's own matplotlib settings are. Draw and save charts inside it."""
    with matplotlib.style.context(["default", STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def new_axes(height: float, left: float = 4, right: float = 8, bottom: float = 34, top: float = 22) -> Axes:
    """The margins are given, since working them out would take longer than all the drawing."""
    figure = Figure(figsize=(WIDTH / 72, height / 72), facecolor="none")
    return figure.add_axes((left / WIDTH, bottom / height, 1 - (left + right) / WIDTH, 1 - (bottom + top) / height))


def plot_axes(y: Axis, low: float, high: float, x_label: str = "", height: float = 200) -> Axes:
    """Axes with level grid lines, and the upright axis's label lying above them."""
    values, labels = y.ticks(low, high)
    left = max(map(len, labels)) * LETTER + 8
    axes = new_axes(height, left, right=14, bottom=34 if x_label else 20, top=24)
    axes.set_yticks(values, labels)
    axes.set_ylim(values[0], values[-1])
    axes.grid(axis="y")
    label_axes(axes, x_label, y.label)
    return axes


def label_axes(axes: Axes, x_label: str, y_label: str = "") -> None:
    height = axes.figure.bbox.height * 72 / axes.figure.dpi
    box = axes.get_position()
    axes.figure.text((box.x0 + box.x1) / 2, 3 / height, x_label, ha="center", color=FAINT)
    axes.figure.text(0, 1 - 11 / height, y_label, color=FAINT)


def thinned(values: Sequence[float], labels: Sequence[str], room: float) -> tuple[Sequence[float], Sequence[str]]:
    """Every second tick, zero among them, if the labels would not fit side by side."""
    if (max(map(len, labels)) + 1) * LETTER * (len(labels) - 1) <= room:
        return values, labels
    first = values.index(0) % 2 if 0 in values else 0
    return values[first::2], labels[first::2]


def shortened(text: str, room: float) -> str:
    """On one line, and cut to fit. Wide scripts count double."""
    text, used = " ".join("".join(c if c.isprintable() else " " for c in text).split()), 0.0
    for index, character in enumerate(text):
        used += TYPE_SIZE if ord(character) > 0x2E7F else (1.15 if character.isupper() else 0.9) * LETTER
        if used > room:
            return text[: max(index - 1, 1)].rstrip() + "…"
    return text


def svg_of(axes: Axes) -> str:
    """An <svg> element that takes the page's font and its container's width."""
    buffer = io.StringIO()
    figure = axes.get_figure(root=True)
    assert figure
    figure.savefig(buffer, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    text = buffer.getvalue()
    box = re.findall(r'viewBox="[^"]*"', text)[0]
    body = text[text.index("</defs>") + len("</defs>") :]  # the first holds a style that would reach the whole page
    return f"<svg {box}>" + re.sub(r"<[^<>]*>", lambda tag: _lean(tag[0]), re.sub(r">\s+<", "><", body)).strip()


def _lean(tag: str) -> str:
    if tag.startswith("<g id="):
        return re.sub(r' id="[^"]*"', "", tag)
    tag = re.sub(r"font-family: [^;\"]*;? ?", "", re.sub(r"(font: [\d .]+px) [^;\"]*", r"\1 sans-serif", tag))
    if tag.startswith("<path"):
        tag = re.sub(r"(\.\d\d)\d+", r"\1", tag)
    return re.sub(r"\s+", " ", tag)
