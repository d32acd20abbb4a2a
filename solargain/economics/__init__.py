"""Loads to fuel, fuel to bills, and bills to a decision; and the monthly hand method."""
