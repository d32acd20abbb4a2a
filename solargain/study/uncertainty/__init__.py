"""How far each option's saving, payback and NPV may lie from the stated figures."""

from solargain.study.uncertainty.ranges import outcome_ranges, ranges_document
from solargain.study.uncertainty.results import INPUTS, Influence, OptionRanges, Ranges, Spread

__all__ = ["INPUTS", "Influence", "OptionRanges", "Ranges", "Spread", "outcome_ranges", "ranges_document"]
