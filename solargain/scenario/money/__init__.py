"""The `[hvac]`, `[prices]` and `[finance]` tables and an option's costs, and the plain objects that they become."""

from solargain.scenario.money.build import build_economics
from solargain.scenario.money.costs import CostSpec, FinanceSpec, build_investment
from solargain.scenario.money.hvac import HvacSpec
from solargain.scenario.money.prices import PricesSpec

__all__ = ["CostSpec", "FinanceSpec", "HvacSpec", "PricesSpec", "build_economics", "build_investment"]
