"""Level bars, each under its own name, which leaves the whole width to the bar however long the name is."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from matplotlib.collections import PolyCollection

from solargain.report.charts.canvas import LETTER, WIDTH, Axis, label_axes, new_axes, shortened, svg_of, thinned
from solargain.report.charts.colours import FAINT, INK, PAPER

NAME, BAR, GAP = 15, 13, 8  # heights, in points


class Span(NamedTuple):
    start: float
    end: float
    colour: str
    lane: int = 0  # spans in different lanes lie one under the other


@dataclass(frozen=True)
class Bar:
    name: str
    value: str  # set opposite the name
    spans: Sequence[Span]
    mark: float | None = None


def stacked(values: Sequence[float], colours: Sequence[str]) -> list[Span]:
    """End to end from zero: the positive values to the right, and the negative ones to the left."""
    spans, ends = [], [0.0, 0.0]
    for value, colour in zip(values, colours, strict=True):
        side = int(value > 0)
        spans.append(Span(ends[side], ends[side] + value, colour))
        ends[side] += value
    return spans


def bars(rows: Sequence[Bar], x: Axis, origin: float = 0.0) -> str:
    """A line marks the `origin`, which the axis always takes in."""
    lanes = 1 + max(span.lane for row in rows for span in row.spans)
    thickness = BAR if lanes == 1 else 0.55 * BAR
    pitch = NAME + lanes * thickness + GAP
    ends = [origin, *(round(end, 6) for row in rows for span in row.spans for end in span[:2])]
    values, labels = x.ticks(min(ends), max(ends), most=6)
    left, right = (len(label) * LETTER / 2 + 1 for label in (labels[0], labels[-1]))
    axes = new_axes(len(rows) * pitch + 36, left, right, top=2)
    axes.set_xticks(*thinned(values, labels, WIDTH - left - right))
    axes.set(xlim=(values[0], values[-1]), ylim=(len(rows) * pitch, 0), yticks=[])
    label_axes(axes, x.label)
    boxes, colours = [], []
    for index, row in enumerate(rows):
        top = index * pitch + NAME
        bottom = top + lanes * thickness
        name = shortened(row.name, WIDTH - left - right - (len(row.value) + 1) * LETTER * 0.9)
        axes.text(values[0], top - 4, name)
        axes.text(values[-1], top - 4, row.value, ha="right", color=FAINT)
        for span in [Span(values[0], values[-1], "#f3f5f7", lane) for lane in range(lanes)] + list(row.spans):
            low, high = top + span.lane * thickness, top + (span.lane + 1) * thickness
            boxes.append([(span.start, low), (span.start, high), (span.end, high), (span.end, low)])
            colours.append(span.colour)
        axes.plot([origin, origin], [top - 1, bottom + 1], color=INK, linewidth=0.9, clip_on=False)
        if row.mark is not None:
            axes.plot(row.mark, (top + bottom) / 2, "o", ms=7, mfc=PAPER, mec=INK, mew=1.4, clip_on=False)
    axes.add_collection(PolyCollection(boxes, facecolors=colours, linewidths=0), autolim=False)
    return svg_of(axes)
