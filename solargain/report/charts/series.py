"""Charts with a value up the side: columns by month, and lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from matplotlib.collections import PolyCollection

from solargain.physics.laws import Array
from solargain.report.charts.canvas import WIDTH, Axis, plot_axes, svg_of, thinned
from solargain.report.charts.colours import INK, PAPER


@dataclass(frozen=True, eq=False)
class Line:
    x: Array
    y: Array
    colour: str
    style: Literal["-", "--", ":", "o-", "ring"] = "-"


def columns(names: Sequence[str], series: Sequence[tuple[Array, str]], y: Axis, top: float) -> str:
    """A group of columns for each name, from each series's values and colour, on an axis that reaches `top`."""
    axes = plot_axes(y, 0, top)
    width = 0.8 / len(series)
    for index, (values, colour) in enumerate(series):
        lefts = np.arange(len(names)) - 0.4 + index * width
        boxes = [[(x, 0), (x, up), (x + width, up), (x + width, 0)] for x, up in zip(lefts, values, strict=True)]
        axes.add_collection(PolyCollection(boxes, facecolors=colour, linewidths=0), autolim=False)
    axes.set_xticks(range(len(names)), names, fontsize=9.5)
    axes.set_xlim(-0.55, len(names) - 0.45)
    return svg_of(axes)


def lines(series: Sequence[Line], x: Axis, y: Axis, x_ticks: Sequence[float] = (), from_zero: bool = True) -> str:
    """With `from_zero` the upright axis takes in zero, and a line marks it."""
    xs, ys = np.concatenate([line.x for line in series]), np.concatenate([line.y for line in series])
    if from_zero:
        ys = np.append(ys, 0)
    axes = plot_axes(y, ys.min(), ys.max(), x.label, height=215)
    values, labels = (x_ticks, [x.spell(tick) for tick in x_ticks]) if x_ticks else x.ticks(xs.min(), xs.max())
    axes.set_xticks(*thinned(values, labels, WIDTH - 70))
    axes.set_xlim(values[0], max(values[-1], xs.max()))
    if from_zero and ys.min() < 0:
        axes.axhline(0, color=INK, linewidth=0.9)
    for line in series:
        if line.style == "ring":
            axes.plot(line.x, line.y, "o", ms=10, mfc=PAPER, mec=line.colour, mew=2.5, clip_on=False)
        else:
            axes.plot(line.x, line.y, line.style, color=line.colour, ms=4, clip_on=False)
    return svg_of(axes)
