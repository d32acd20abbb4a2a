"""Solar gain and comfort in buildings: what a film or shade does to bills and people."""

__version__ = "0.1.0"
