"""Panes, films and shades: their optics, their heat balance, their ratings, and the shadows on them."""
