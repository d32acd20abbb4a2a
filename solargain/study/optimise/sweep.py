"""One number of an option, tried at several values. Each value becomes an option of its own."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from solargain.errors import InputError, Problem
from solargain.scenario.base import Notes
from solargain.scenario.catalogue import make_catalogue
from solargain.scenario.document import copy_document
from solargain.scenario.model import Change, Scenario
from solargain.scenario.names import fold, quoted, suggestion
from solargain.scenario.units import Unit
from solargain.study.optimise.rewrite import change_tables, reloaded

MOST_VALUES = 50
DEPTH, MARGIN = Unit("m", above=0, most=20, slip="mm,in"), Unit("m", 0, 100, slip="mm")
UNITS = {
    "overhang.depth": DEPTH,
    **dict.fromkeys(("overhang.gap", "overhang.extend_left", "overhang.extend_right"), MARGIN),
    "fins.depth": DEPTH,
    **dict.fromkeys(("fins.gap", "fins.extend_above", "fins.extend_below"), MARGIN),
    "shade.close_above": Unit("W/m²", 0, 1400),
}
COSTS = ("cost", "cost_per_area", "upkeep", "upkeep_per_area")


@dataclass(frozen=True)
class SweepRequest:
    key: str  # one of UNITS
    values: tuple[float, ...]  # rising
    option: str | None = None  # needed only if several options have the key
    cost_follows: tuple[str, ...] = ()  # those of COSTS that are in proportion to the value


def read_sweep(text: str, option: str | None = None, cost_follows: Sequence[str] = ()) -> SweepRequest:
    """From "overhang.depth=0.3:1.5:0.3" (first, last and step) or "overhang.depth=1 ft,2 ft,4 ft"."""
    key, _, written = (part.strip() for part in text.partition("="))
    problems = [
        Problem(f"{quoted(name)} is not a cost{suggestion(name, COSTS)}", place="--cost-follows")
        for name in cost_follows
        if name not in COSTS
    ]
    try:
        if key not in UNITS:
            raise ValueError(f"{quoted(key)} cannot be swept{suggestion(key, UNITS)}")
        values = _values(written, UNITS[key])
    except ValueError as error:
        problems.insert(0, Problem(str(error), place="--sweep"))
    if problems:
        raise InputError(*problems)
    return SweepRequest(key, values, option, tuple(cost_follows))


def _values(written: str, unit: Unit) -> tuple[float, ...]:
    ends = written.split(":")
    if not written or len(ends) not in (1, 3):
        raise ValueError("give the values as FIRST:LAST:STEP or as a list, such as overhang.depth=0.3:1.5:0.3")
    if len(ends) == 1:
        values = [unit.read(each) for each in written.split(",")[: MOST_VALUES + 1]]
    else:
        first, last, step = map(unit.read, ends)
        if step <= 0 or last < first:
            raise ValueError("the step must be above 0, and the last value no less than the first")
        values = [first + n * step for n in range(math.floor(min((last - first) / step, MOST_VALUES) + 1e-9) + 1)]
    if len(values) > MOST_VALUES:
        raise ValueError(f"has more than the limit of {MOST_VALUES} values")
    return tuple(sorted({float(f"{value:.6g}") for value in values}))


def swept_option(scenario: Scenario, request: SweepRequest) -> int:
    """Its place among the scenario's options."""
    fitting = request.key.partition(".")[0]
    having = {
        option.name: place
        for place, option in enumerate(scenario.options)
        if any(change.fields.get(fitting) for change in option.changes)
    }
    named = [place for name, place in having.items() if request.option is None or fold(name) == fold(request.option)]
    if len(named) == 1:
        return named[0]
    if not having:
        cause = f"no option sets the {fitting}, so there is nothing to sweep"
    elif request.option is None:
        cause = f"several options set the {fitting}; name one with --sweep-option: {', '.join(map(quoted, having))}"
    else:
        cause = f"{quoted(request.option)} is not an option that sets the {fitting}{suggestion(request.option, having)}"
    raise _refusal(scenario, cause)


def with_sweep(scenario: Scenario, request: SweepRequest) -> Scenario:
    """The scenario with an option for each value, after its own."""
    place, (fitting, number) = swept_option(scenario, request), request.key.split(".")
    option, document = scenario.options[place], copy_document(scenario.document, "")
    if not all(change.investment.costed for change in option.changes):
        raise _refusal(scenario, f"{quoted(option.name)} has no cost, so its values have no NPV to compare")
    for value in request.values:
        label = f"{request.key} = {value:g} {UNITS[request.key].symbol}"
        tables = change_tables(document["options"][place])
        for table, change in zip(tables, option.changes, strict=True):
            if not change.fields.get(fitting):
                continue
            table |= _following(scenario, change, request, value)
            if fitting == "shade":
                table["shade"] = _add_shade(scenario, document, table["shade"], label, {number: value})
            else:
                table[fitting] = {**table[fitting], number: value}
        document["options"].append({"name": f"sweep {len(document['options'])} {label}", "changes": tables})
    options = reloaded(scenario, document).options[len(scenario.options) :]
    names = (f"{option.name} ({request.key} = {value:g} {UNITS[request.key].symbol})" for value in request.values)
    added = (replace(each, name=name) for each, name in zip(options, names, strict=True))
    return replace(scenario, options=(*scenario.options, *added), document=document)


def _following(scenario: Scenario, change: Change, request: SweepRequest, value: float) -> dict[str, float]:
    fitting, number = request.key.split(".")
    fitted = change.fields[fitting]
    stated = getattr(fitted.control if fitting == "shade" else fitted, number)
    for key in request.cost_follows:
        if not (stated and getattr(change.investment, key)):
            cause = f"{key} cannot follow {request.key} unless the option gives both, above 0"
            raise _refusal(scenario, cause, "--cost-follows")
    return {key: round(getattr(change.investment, key) * value / stated, 6) for key in request.cost_follows}


def _add_shade(scenario: Scenario, document: dict[str, Any], name: str, label: str, rule: dict[str, float]) -> str:
    """Puts a copy of a shade in the document, with that rule in place of its own for sun. Gives the copy's name."""
    _, name, table = make_catalogue(scenario.document, scenario.folder, Notes()).locate("shades", name)
    control = table.get("control", {})
    if isinstance(control, str):
        control = {"night": True} if fold(control) == "night" else {}
    kept = {key: value for key, value in control.items() if not key.startswith("manual")}
    document.setdefault("shades", {})[copy := f"{name} ({label})"] = {**table, "control": kept | rule}
    return copy


def _refusal(scenario: Scenario, cause: str, flag: str = "--sweep") -> InputError:
    return InputError(Problem(cause, str(scenario.path or ""), flag))
