"""The sky as a window sees it: where the sun passes, and how much of the glass is shaded from each direction.

Points are on a plan of the sky, with the zenith at (0, 0), the horizon at radius 1, east along x and north along y.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from solargain.physics.laws import Array
from solargain.room.beam import window_sunlit
from solargain.room.exposure import horizon_altitude, window_normal
from solargain.room.geometry import into_room, plate_edges
from solargain.room.model import Room, Window
from solargain.study.details.facades import facing
from solargain.study.details.rooms import CloseUp
from solargain.study.results import OptionResult, Study
from solargain.weather.sun import sun_directions
from solargain.weather.year import Weather

MOST_SKIES = 4
GRID = np.linspace(-1.02, 1.02, 137)
TRACK_MONTHS = (3, 6, 12)  # an equinox and the solstices, each taken on the 21st
STEPS_IN_A_DAY = 24 * 12


@dataclass(frozen=True, eq=False)
class Sky:
    """The maps are [y, x] on GRID."""

    option: OptionResult
    room: Room
    window: Window
    facing: str
    front: Array  # the cosine of the angle of incidence: negative behind the window
    clearance: Array  # degrees above the horizon's profile
    shaded: Array  # the share of the glass in the shadow of overhangs, fins and reveals


def sun_tracks(weather: Weather) -> dict[int, Array]:
    """By month, [x or y, step from midnight in local standard time]. At night the radius is above 1."""
    tracks = {}
    for month in TRACK_MONTHS:
        day = (date(weather.year, month, 21) - date(weather.year, 1, 1)).days
        hours = 24 * (day + np.arange(STEPS_IN_A_DAY + 1) / STEPS_IN_A_DAY)
        east, north, up = sun_directions(weather.location, weather.year, hours)
        bearing = np.arctan2(east, north)
        tracks[month] = np.arccos(np.clip(up, -1, 1)) / (np.pi / 2) * np.stack([np.sin(bearing), np.cos(bearing)])
    return tracks


def skies(study: Study, rooms: Sequence[CloseUp]) -> tuple[Sky, ...]:
    """For the sunniest window on each façade of these rooms: as it is, and under the options that shade it anew."""
    found: dict[tuple[str, OptionResult], tuple[Room, Window]] = {}
    for close_up in rooms:
        results = close_up.before.result.windows
        for place in sorted(range(len(results)), key=lambda place: -results[place].incident_kwh):
            side = facing(close_up.before.result.room, results[place].window)
            if (side, study.options[0]) in found:
                continue
            shadings = set()
            for view in close_up.views:
                room = view.result.room
                window = room.windows[place]
                if (plates := plate_edges(room, window.wall, window).tobytes()) not in shadings:
                    shadings.add(plates)
                    found[side, view.option] = room, window
    return tuple(sky_of(option, *found[side, option]) for side, option in list(found)[:MOST_SKIES])


def sky_of(option: OptionResult, room: Room, window: Window) -> Sky:
    x, y = (axis.ravel() for axis in np.meshgrid(GRID, GRID))
    zenith, bearing = np.minimum(np.hypot(x, y), 0.999) * np.pi / 2, np.arctan2(x, y)
    directions = np.stack([np.sin(zenith) * np.sin(bearing), np.sin(zenith) * np.cos(bearing), np.cos(zenith)])
    front = window_normal(room, window) @ directions
    shaded, seen = np.zeros_like(front), front > 1e-6
    if len(plate_edges(room, window.wall, window)):
        shaded[seen] = 1 - window_sunlit(room, window, into_room(room, directions[:, seen]))
    clearance = 90 - np.degrees(zenith) - horizon_altitude(room, x, y)
    maps = (values.reshape(len(GRID), -1) for values in (front, clearance, shaded))
    return Sky(option, room, window, facing(room, window), *maps)
