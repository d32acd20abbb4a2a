"""Which option, or nothing, goes on which windows."""

from solargain.study.optimise.document import optimum_document
from solargain.study.optimise.results import Limits, Mix, Optimum, Placement, Sweep, SweepPoint
from solargain.study.optimise.rewrite import scenario_text
from solargain.study.optimise.search import optimise
from solargain.study.optimise.sweep import SweepRequest, read_sweep

__all__ = [
    "Limits",
    "Mix",
    "Optimum",
    "Placement",
    "Sweep",
    "SweepPoint",
    "SweepRequest",
    "optimise",
    "optimum_document",
    "read_sweep",
    "scenario_text",
]
