"""The radiation that reaches one seat. Its geometry is worked out once, and each option's hours are put through it."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from solargain.comfort.beam import Rays, rays_through, reach, targets_of
from solargain.comfort.indices import air_weight
from solargain.comfort.layout import Layout, layout_of
from solargain.comfort.model import Seat
from solargain.comfort.solarcal import rise_per_irradiance
from solargain.comfort.views import angle_factors
from solargain.physics.blackbody import radiant_temperature
from solargain.physics.laws import Array
from solargain.room.climate import Climate
from solargain.room.geometry import into_room
from solargain.room.hours import RoomHours, Sensor
from solargain.room.model import SIDES, Room


def _weighted(weights: Array, rows: Array) -> Array:
    # Not a matrix product, which starts threads that are many times slower than one whenever the cores are busy.
    return np.asarray(np.einsum("r,rh->h", weights, rows))


def seen_temperature(view_factors: Array, hours: RoomHours) -> Array:
    """The long-wave radiant temperature. Radiosity holds what a low-e face mirrors, as well as what it emits."""
    return np.asarray(radiant_temperature(_weighted(view_factors, hours.radiosity)))


@dataclass(frozen=True, eq=False)
class Exposure:
    sensor: Sensor
    sunlit: Array  # [window, hour]: the share of the body that the beam reaches

    def long_wave(self, hours: RoomHours) -> Array:
        """The radiant temperature without sun."""
        return seen_temperature(self.sensor.view_factors, hours)

    def sun_rise(self, hours: RoomHours) -> Array:
        """K that sun on the body adds to it."""
        feel, windows = self.sensor, hours.windows
        beam = np.einsum("wh,wh->h", feel.beam, windows.beam_normal)
        return np.asarray(beam + _weighted(feel.diffuse, windows.diffuse) + _weighted(feel.direct, windows.direct))

    def direct_sun(self, hours: RoomHours) -> Array:
        """W/m² of beam, averaged over the body's silhouette."""
        return np.asarray(np.einsum("wh,wh->h", self.sunlit, hours.windows.beam_normal))


def expose(layout: Layout, seat: Seat, rays: list[Rays], hours: int) -> Exposure:
    """SolarCal's three terms, from the light that really enters.

    The beam and its first reflection are traced. A window's diffuse light leaves it evenly in all directions. All
    other reflected light fills the room evenly, at the level where the room absorbs or loses as much as is fed in.
    """
    views = layout.to_faces(angle_factors(layout.rectangles, layout.centre(seat), seat.posture, seat.facing))
    sunlit, beam = np.zeros((2, len(rays), hours))
    targets = targets_of(layout, seat)
    for index, through in enumerate(rays):
        sunlit[index, through.hours], beam[index, through.hours] = reach(through, targets)

    areas = np.array([rectangle.area for rectangle in layout.rectangles])
    reflectance = layout.to_faces(areas)[: len(SIDES)] @ layout.reflectances  # windows send nothing back
    filled = np.full(len(rays), reflectance) / (areas[: len(SIDES)].sum() * (1 - reflectance))  # W/m² per W
    diffuse = views[len(SIDES) :] / areas[len(SIDES) :] + filled
    direct = layout.reflectances[SIDES.index("floor")] * filled
    rise = rise_per_irradiance(seat.absorptance)
    return Exposure(
        Sensor(float(air_weight(seat.air_speed)), views, rise * beam, rise * diffuse, rise * direct), sunlit
    )


def rays_of(layout: Layout, seat: Seat, climate: Climate, wanted: NDArray[np.bool_] | bool = True) -> list[Rays]:
    """For each window, in the `wanted` hours."""
    sun = into_room(layout.shell, climate.sun) * wanted
    return [rays_through(opening, sun, seat) for opening in layout.openings]


@lru_cache(maxsize=32)
def exposure_of(layout: Layout, seat: Seat, climate: Climate) -> Exposure:
    return expose(layout, seat, rays_of(layout, seat, climate), climate.hours)


def sensor(room: Room, seat: Seat, climate: Climate) -> Sensor:
    """What a thermostat needs to hold the operative temperature that `assess` finds at this seat."""
    return exposure_of(layout_of(room), seat, climate).sensor
