"""A sun-path chart: a plan of the sky, with the zenith in the middle and the horizon at radius 1."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle

from solargain.physics.laws import Array
from solargain.report.charts.canvas import WIDTH, new_axes, svg_of
from solargain.report.charts.colours import FAINT, INK, PAPER, SUN

BEHIND, HORIZON, OPEN = "#e6e9ed", "#9c9484", "#fffaf0"
SHADED = (0.1, 0.5, 0.9, 1.01)  # shares of the glass, between which the tint is of one strength
TINTS = (0.18, 0.42, 0.7)
HEIGHT, REACH = 270, 1.17


def sun_path(
    grid: Array,
    front: Array,
    clearance: Array,
    shaded: Array,
    colour: str,
    tracks: Mapping[str, Array],
    compass: Sequence[str],
) -> str:
    """The maps are [y, x] on `grid`. Each track is [x or y, even steps through a day], by its name."""
    side = (WIDTH - HEIGHT) / 2
    axes = new_axes(HEIGHT, side, side, 0, 0)
    rim = Circle((0, 0), 1, facecolor=OPEN, linewidth=0, zorder=0)
    axes.add_patch(rim)
    layers = (
        (shaded, SHADED, [to_rgba(colour, tint) for tint in TINTS]),
        (-clearance, (0, 999), [to_rgba(HORIZON)]),
        (-front, (0, 2), [to_rgba(BEHIND)]),
    )
    for values, levels, colours in layers:
        if values.max() > levels[0]:
            axes.contourf(grid, grid, values, levels, colors=colours, zorder=1).set_clip_path(rim)
    for altitude in (0, 30, 60):
        radius = 1 - altitude / 90
        axes.add_patch(Circle((0, 0), radius, fill=False, edgecolor=FAINT, linewidth=0.35 if altitude else 0.9))
    axes.plot([-1, 1, np.nan, 0, 0], [0, 0, np.nan, -1, 1], color=FAINT, linewidth=0.35)
    for letter, (x, y) in zip(compass, ((0, 1), (1, 0), (0, -1), (-1, 0)), strict=True):
        axes.text(1.085 * x, 1.085 * y - 0.032, letter, ha="center")
    noon = np.mean([track[1, track.shape[1] // 2] for track in tracks.values()])
    poleward = 1 if noon < 0 else -1
    for altitude in (30, 60):
        axes.text(0.02, poleward * (1 - altitude / 90) + 0.02, f"{altitude}°", color=FAINT, size=9)
    longest = max(tracks.values(), key=lambda track: np.count_nonzero(np.hypot(*track) < 1))
    for name, track in tracks.items():
        up = np.where(np.hypot(*track) <= 1, track, np.nan)
        hourly = up[:, : -1 : (up.shape[1] - 1) // 24]
        axes.plot(*up, color=SUN, linewidth=1.4)
        axes.plot(*hourly, "o", ms=3.6, mfc=PAPER, mec=SUN, mew=1)
        if np.isfinite(hourly[0, 12]):
            x, y = track[:, np.hypot(*track).argmin()]
            axes.text(x, y - poleward * 0.075 - 0.03, name, ha="center", color=INK, size=9.5)
        if track is longest:
            for hour in (hour for hour in range(0, 24, 3) if np.isfinite(hourly[0, hour])):
                x, y = hourly[:, hour]
                axes.text(0.97 * x, y + poleward * 0.075 - 0.03, f"{hour}", ha="center", color=SUN, size=9.5)
    axes.set(xlim=(-REACH, REACH), ylim=(-REACH, REACH))
    axes.set_axis_off()
    return svg_of(axes)
