"""Which option, or nothing, goes on which windows."""

from solargain.study.optimise.results import Limits, Mix, Optimum, Placement, Sweep, SweepPoint

__all__ = ["Limits", "Mix", "Optimum", "Placement", "Sweep", "SweepPoint"]
