"""Charts as SVG text. They take plain numbers and words, and know nothing of studies."""
