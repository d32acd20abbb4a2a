"""Light at smooth dielectric surfaces. Angles are in radians from the normal, from 0 to π/2.

`index` is the refractive index of the medium entered over that of the medium left. Fresnel's equations for a real
index hold while little is absorbed within one wavelength, as in glass and plastics under the sun, but not in metals.
"""

from dataclasses import dataclass

import numpy as np

from solargain.physics.laws import FROM_NORMAL, LENGTH, POSITIVE, Range, Values, law, require

EXTINCTION = Range(0, unit="per m", infinite=True)


@dataclass(frozen=True)
class Polarised:
    """A property of light whose electric field is perpendicular (s) or parallel (p) to the plane of incidence."""

    perpendicular: Values
    parallel: Values

    @property
    def unpolarised(self) -> Values:
        return (self.perpendicular + self.parallel) / 2


@dataclass(frozen=True)
class Slab:
    """The shares of unpolarised light that a slab passes, returns and keeps."""

    transmittance: Values
    reflectance: Values
    absorptance: Values


@law(angle=FROM_NORMAL, index=POSITIVE)
def refraction_angle(angle: Values, index: Values) -> Values:
    """The angle inside the medium, by Snell's law: sin θ₂ = sin θ₁ / n. Past the critical angle there is none."""
    sine = np.sin(angle) / index
    require(sine <= 1, "angle must be at most the critical angle, arcsin(index): beyond it all light is reflected")
    return np.arcsin(sine)


@law(angle=FROM_NORMAL, index=POSITIVE)
def fresnel_reflectance(angle: Values, index: Values) -> Polarised:
    """The reflectance of one surface, which is 1 past the critical angle.

    r_s = [(cos θ₁ − n cos θ₂)/(cos θ₁ + n cos θ₂)]² and r_p = [(n cos θ₁ − cos θ₂)/(n cos θ₁ + cos θ₂)]².
    """
    outer, inner = np.cos(angle), _refracted_cosine(angle, index)
    return Polarised(
        perpendicular=((outer - index * inner) / (outer + index * inner)) ** 2,
        parallel=((index * outer - inner) / (index * outer + inner)) ** 2,
    )


@law(extinction=EXTINCTION, path=LENGTH)
def beer_transmittance(extinction: Values, path: Values) -> Values:
    """The share left after `path` metres of a medium that absorbs `extinction` per metre: τ = exp(−κL)."""
    return np.exp(-extinction * path)


@law(angle=FROM_NORMAL, index=Range(1), extinction=EXTINCTION, thickness=LENGTH)
def absorbing_slab(angle: Values, index: Values, extinction: Values, thickness: Values) -> Slab:
    """An uncoated slab with all its internal reflections, for a slab much thicker than the wavelength.

    With r the reflectance of one face and τ the bulk transmittance along the refracted path, each polarisation has
    T = (1 − r)²τ/(1 − r²τ²) and R = r(1 + τT), and the two are then averaged. Arguments broadcast, so a column of
    angles and a row of wavelengths' indices give a table.
    """
    faces = fresnel_reflectance(angle, index)
    bulk = beer_transmittance(extinction, thickness / _refracted_cosine(angle, index))

    def passed(face: Values) -> Values:
        # At grazing incidence on a clear slab this is 0/0, whose limit is 0.
        return (1 - face) ** 2 * bulk / np.maximum(1 - (face * bulk) ** 2, np.finfo(float).tiny)

    s, p = passed(faces.perpendicular), passed(faces.parallel)
    transmittance = (s + p) / 2
    reflectance = (faces.perpendicular * (1 + bulk * s) + faces.parallel * (1 + bulk * p)) / 2
    return Slab(transmittance, reflectance, absorptance=np.maximum(1 - transmittance - reflectance, 0.0))


def _refracted_cosine(angle: Values, index: Values) -> Values:
    cosine: Values = np.sqrt(np.maximum(index**2 - 1 + np.cos(angle) ** 2, 0.0)) / index
    return cosine
