"""Comfort in the whole building: the verdict against the standard, and each option's and room's hours."""

from collections.abc import Callable

from solargain.comfort.assess import SeatComfort
from solargain.comfort.zone import is_adaptive
from solargain.report.blocks import Block, Cell, Column, Paragraph, Table
from solargain.report.context import Context, Measure
from solargain.report.sections.close_up import close_up
from solargain.report.units import DEGREE_HOURS
from solargain.report.words import SPACE
from solargain.study.details.advice import room_mean, worst_seats
from solargain.study.details.rooms import rooms_by_need
from solargain.study.results import OptionResult

MOST_LISTED = 15  # rooms, where comfort is not the report's only subject


def comfort(context: Context) -> list[Block]:
    if not worst_seats(context.baseline):
        return [Paragraph(context.say("comfort.nobody"))]
    blocks: list[Block] = [_verdict(context), _options(context)]
    if context.several_rooms:
        blocks.append(_rooms(context))
    for room in context.details.rooms:
        blocks += close_up(context, room)
    return blocks


def _standards(context: Context) -> list[str]:
    say, settings = context.say, context.study.scenario.comfort
    kinds = {is_adaptive(room.room, settings) for room, _ in worst_seats(context.baseline)}
    names = {
        False: say("comfort.pmv", limit=say.plain(settings.pmv_limit)),
        True: say("comfort.adaptive", standard=settings.adaptive_standard, category=settings.category),
    }
    return [names[kind] for kind in sorted(kinds)]


def _passing(option: OptionResult) -> tuple[int, int]:
    """Occupied rooms that pass, and all of them."""
    rooms = [room for room, _ in worst_seats(option)]
    return sum(room.count for room in rooms if room.comfort.passes), sum(room.count for room in rooms)


def _verdict(context: Context) -> Paragraph:
    say, advice = context.say, context.details.advice
    allowed = say.percent(context.study.scenario.comfort.allowed_share)
    sentences = [say("comfort.standard", standards=say.listed(_standards(context)), allowed=allowed)]
    for option in dict.fromkeys(filter(None, [context.baseline, advice.lead, advice.most_comfort])):
        passing, rooms = _passing(option)
        when = say("comfort.today") if option is context.baseline else say("comfort.with", option=context.name(option))
        key = "some_pass" if context.several_rooms else "passes" if passing else "fails"
        sentences.append(say(f"comfort.{key}", when=when, passing=say.fixed(passing), rooms=say.fixed(rooms)))
    return Paragraph(" ".join(sentences))


def _mark(context: Context, passes: bool) -> Cell:
    return Cell(context.say("comfort.pass" if passes else "comfort.fail"), tone="good" if passes else "bad")


def _options(context: Context) -> Table:
    say = context.say

    def hours(key: str, of_seat: Callable[[SeatComfort], float]) -> Measure:
        return context.column(key, unit=say("unit.hours")), lambda option: say.number(room_mean(option, of_seat))

    def degree_hours(option: OptionResult) -> str:
        total = room_mean(option, lambda seat: seat.warm_degree_hours + seat.cold_degree_hours)
        return say.figure(total, DEGREE_HOURS, 2)

    def verdict(option: OptionResult) -> Cell:
        passing, rooms = _passing(option)
        if context.several_rooms:
            return Cell(say("comfort.of", passing=say.fixed(passing), rooms=say.fixed(rooms)))
        overheats = any(seat.overheating and seat.overheating.overheats for seat in option.rooms[0].comfort.seats)
        mark = _mark(context, bool(passing))
        return Cell(mark.text, say("comfort.overheats") if overheats else "", mark.tone)

    rare: dict[str, Callable[[SeatComfort], float]] = {
        "draught": lambda seat: seat.downdraught_hours,
        "asymmetry": lambda seat: seat.warm_asymmetry_hours + seat.cold_asymmetry_hours,
        "out_of_range": lambda seat: seat.out_of_range_hours,
    }
    met = [key for key, count in rare.items() if any(room_mean(each, count) >= 0.5 for each in context.study.options)]
    measures = [
        *context.hour_measures(),
        (context.column("degree_hours", DEGREE_HOURS), degree_hours),
        hours("direct_sun", lambda seat: seat.direct_sun_hours),
        *(hours(key, rare[key]) for key in met),
        (context.column("rooms_pass" if context.several_rooms else "verdict"), verdict),
    ]
    if context.several_rooms:
        notes = [say("summary.hours_note_rooms")]
    else:
        notes = [say("comfort.occupied", hours=say.fixed(context.baseline.rooms[0].comfort.occupied_hours))]
    notes += [say(f"comfort.{key}_note") for key in ("degree_hours", *met)]
    return context.by_option(say("comfort.year"), context.study.options, measures, " ".join(notes))


def _rooms(context: Context) -> Table:
    say, rooms = context.say, context.baseline.rooms
    occupied = [index for index in rooms_by_need(context.study) if rooms[index].comfort.occupied_hours]
    listed = occupied if context.details.comfort_only else occupied[:MOST_LISTED]

    def cell(option: OptionResult, index: int) -> Cell:
        result = option.rooms[index].comfort
        mark = _mark(context, result.passes)
        return Cell(
            f"{say.fixed(result.worst_seat.uncomfortable_hours)}{SPACE}{'✓' if result.passes else '✗'}", tone=mark.tone
        )

    columns = [context.column("room"), *(Column(context.name(option)) for option in context.charted)]
    rows: list[list[Cell | str]] = [
        [say.counted(rooms[index].room.name, rooms[index].count), *(cell(each, index) for each in context.charted)]
        for index in listed
    ]
    notes = [say("comfort.rooms_note")]
    if len(listed) < len(occupied):
        notes.append(say("comfort.more_rooms", shown=len(listed), rooms=say.fixed(len(occupied))))
    return Table(say("comfort.rooms"), columns, rows, " ".join(notes))
