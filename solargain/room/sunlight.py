"""A step of the kernel: sunlight through the windows, and on to the faces of the room."""

from solargain.physics.laws import step
from solargain.room.records import Records
from solargain.room.state import GROUND, NONE, ROOM, SKY, Beam, Opening, Outside
from solargain.windows.assembly import IN_PANES, IN_SHADE, SCATTERED, UNSCATTERED
from solargain.windows.heat import NO_SHADE, Lanes


@step
def _along_cosine(table: Records, state: int, row: int, place: float, share: int) -> Lanes:
    column = int(place)
    low = table[state, row, column, share]
    return low + (place - column) * (table[state, row, column + 1, share] - low)


@step
def _beam_share(window: Opening, table: Records, beam: Beam, share: int) -> Lanes:
    """`table` is [shade up or down, profile angle, cosine, share]."""
    bare = _along_cosine(table, 0, 0, beam.cosine_place, share)
    if window.shade_position == NO_SHADE:
        return bare
    row = int(beam.profile_place)
    shaded = _along_cosine(table, 1, row, beam.cosine_place, share)
    if beam.profile_place > row:
        shaded += (beam.profile_place - row) * (_along_cosine(table, 1, row + 1, beam.cosine_place, share) - shaded)
    return bare + window.shade_down * (shaded - bare)


@step
def _diffuse_share(window: Opening, table: Records, source: int, share: int) -> Lanes:
    """`table` is [shade up or down, source, share]."""
    bare = table[0, source, share]
    return bare + window.shade_down * (table[1, source, share] - bare)


@step
def admit(window: Opening, panes: Records, outside: Outside, beam: Beam, beams: Records, diffuse: Records) -> None:
    """Set the light that a window lets in, and that each of its layers absorbs."""
    glass = window.area * window.glass_share
    for share in range(IN_PANES + window.panes):
        light = outside.sky * _diffuse_share(window, diffuse, SKY, share)
        light += outside.ground * _diffuse_share(window, diffuse, GROUND, share)
        fraction = _beam_share(window, beams, beam, share) if beam.landing != NONE else 0 * light
        light += outside.direct * fraction
        if share == UNSCATTERED:
            window.direct, window.beam_normal = glass * light, beam.normal * fraction
        elif share == SCATTERED:
            window.diffuse = glass * light
        elif share == IN_SHADE:
            window.shade_absorbed = light
        else:
            panes[share - IN_PANES].absorbed = light


@step
def darken(window: Opening, panes: Records, zero: Lanes) -> None:
    """What `admit` comes to at night."""
    window.direct = window.diffuse = window.beam_normal = window.shade_absorbed = zero
    for index in range(window.panes):
        panes[index].absorbed = zero


@step
def _taken_from_room(window: Opening, diffuse: Records) -> Lanes:
    """The share of the room's light that the glass and shade absorb or let out."""
    taken = _diffuse_share(window, diffuse, ROOM, SCATTERED)
    for share in range(IN_SHADE, IN_PANES + window.panes):
        taken += _diffuse_share(window, diffuse, ROOM, share)
    return taken


@step
def first_strike(
    window: Opening, faces: Records, beam: Beam, landing: Records, exchange: Records, diffuse: Records
) -> None:
    """Add a window's light to what falls on each face, in W: the beam by geometry, the rest by view factors."""
    own = faces[window.face]
    frame = (1 - window.glass_share) * window.frame_absorptance
    own.solar_absorptance = window.glass_share * _taken_from_room(window, diffuse) + frame
    spread = window.diffuse * (1 / own.area)
    for index in range(len(faces)):
        faces[index].sunlight += spread * exchange[window.face, index]
        if beam.landing != NONE:
            faces[index].sunlight += window.direct * landing[beam.landing, index]


@step
def reflect(faces: Records, zero: Lanes) -> None:
    """Spread evenly what the first strike reflects, and leave each face's light in W/m²."""
    reflected, absorbing = zero, zero + 1e-12
    for face in faces:
        reflected += face.sunlight * (1 - face.solar_absorptance)
        absorbing += face.area * face.solar_absorptance
    even = reflected / absorbing
    for face in faces:
        face.sunlight = face.sunlight * (1 / face.area) + even


@step
def absorb_from_room(window: Opening, panes: Records, light: Lanes, diffuse: Records) -> Lanes:
    """Add the room's light to what the window's layers absorb. Gives the W that its glass and shade take in all."""
    window.shade_absorbed += light * _diffuse_share(window, diffuse, ROOM, IN_SHADE)
    for index in range(window.panes):
        panes[index].absorbed += light * _diffuse_share(window, diffuse, ROOM, IN_PANES + index)
    return light * _taken_from_room(window, diffuse) * (window.area * window.glass_share)
