"""The `[panes]`, `[glazings]`, `[films]` and `[shades]` of a file, and the products that they describe."""
