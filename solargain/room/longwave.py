"""A step of the kernel: long-wave exchange among the faces, by radiosity.

A face's radiosity J is its irradiation H plus what it radiates net, and A H is Σ A F J. With each face's own balance
in hand this is a symmetric system in J, in which emissivities touch only the diagonal. So a shade can come down
without a new network. It is solved with the air's temperature left open, for the thermostat to settle.
"""

from solargain.physics.laws import step
from solargain.room.records import Records
from solargain.windows.heat import Lanes


@step
def solve_radiosity(faces: Records, exchange: Records, matrix: Records, gains: Lanes) -> None:
    """Set each face's radiosity in terms of the air's temperature. `gains` is W/m² from people, lights and so on."""
    count = len(faces)
    for row in range(count):
        face = faces[row]
        face.magnification = 1 / (1 + face.radiated_by_irradiation)
        weight = face.area * face.magnification
        offset, by_air = face.area * gains + weight * face.radiated_offset, weight * face.radiated_by_air
        pivot = weight - exchange[row, row]
        # L D Lᵀ, row by row: L is kept below the diagonal, L D above it, and 1 / D on it.
        for column in range(row):
            entry = 0 * pivot - exchange[row, column]
            for earlier in range(column):
                entry -= matrix[earlier, row] * matrix[column, earlier]
            factor = entry * matrix[column, column]
            matrix[column, row], matrix[row, column] = entry, factor
            pivot -= factor * entry
            offset -= factor * faces[column].radiosity_offset
            by_air -= factor * faces[column].radiosity_by_air
        matrix[row, row] = 1 / pivot
        face.radiosity_offset, face.radiosity_by_air = offset, by_air
    for row in range(count - 1, -1, -1):
        face = faces[row]
        offset, by_air = face.radiosity_offset * matrix[row, row], face.radiosity_by_air * matrix[row, row]
        for later in range(count - 1, row, -1):
            offset -= matrix[later, row] * faces[later].radiosity_offset
            by_air -= matrix[later, row] * faces[later].radiosity_by_air
        face.radiosity_offset, face.radiosity_by_air = offset, by_air


@step
def convection_to_air(faces: Records, zero: Lanes) -> tuple[Lanes, Lanes]:
    """All faces together give the air source - conductance × its temperature, in W."""
    conductance, source = zero, zero
    for face in faces:
        pull = face.convected_by_irradiation * face.magnification
        source += face.area * (face.convected_offset + pull * (face.radiosity_offset - face.radiated_offset))
        conductance -= face.area * (face.convected_by_air + pull * (face.radiosity_by_air - face.radiated_by_air))
    return conductance, source


@step
def settle(faces: Records, air: Lanes) -> None:
    for face in faces:
        face.radiosity = face.radiosity_offset + face.radiosity_by_air * air
        face.irradiation = (face.radiosity - face.radiated_offset - face.radiated_by_air * air) * face.magnification
