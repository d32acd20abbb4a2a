"""An optimum as plain data, for JSON. Its keys are a promise: add to them, and never change one."""

from dataclasses import asdict
from typing import Any

from solargain.study.optimise.results import Mix, Optimum, Placement, Sweep


def optimum_document(optimum: Optimum) -> dict[str, Any]:
    return {
        "option": optimum.option.name,
        "do_nothing": not optimum.best.placements,
        **_mix(optimum.best),
        "limits": asdict(optimum.limits),
        "proven": optimum.proven,
        "notes": list(optimum.notes),
        "frontier": [_mix(mix) for mix in optimum.frontier],
        "sweep": _sweep(optimum.sweep) if optimum.sweep else None,
    }


def _figures(mix: Mix) -> dict[str, Any]:
    return {key: value for key, value in vars(mix).items() if key != "placements"}


def _mix(mix: Mix) -> dict[str, Any]:
    return _figures(mix) | {"placements": [_placement(placement) for placement in mix.placements]}


def _placement(placement: Placement) -> dict[str, Any]:
    named = {key: getattr(placement, key) for key in ("room", "count", "facade", "option")}
    return named | {"windows": list(placement.windows), "area_m2": placement.area}


def _sweep(sweep: Sweep) -> dict[str, Any]:
    points = [{"value": point.value, **_figures(point.mix)} for point in sweep.points]
    return {"option": sweep.option, "key": sweep.key, "unit": sweep.unit, "best": sweep.best.value, "points": points}
