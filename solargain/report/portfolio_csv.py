"""portfolio.csv, and the same as JSON with the buildings that failed."""

import json
from pathlib import Path
from typing import Any

from solargain.report.folder import staged
from solargain.report.text import csv_cell

CSV_FILE, JSON_FILE = "portfolio.csv", "portfolio.json"


def write_portfolio(document: dict[str, Any], out: Path) -> None:
    """Both files or neither. With no rows the table is still replaced, so that an old one cannot pass for new."""
    rows = document["rows"]
    columns = list(rows[0]) if rows else ["scenario", "option"]
    with staged(out) as folder:
        # A file's name need not be valid Unicode.
        with (folder / CSV_FILE).open("w", encoding="utf-8", errors="backslashreplace", newline="") as file:
            file.write(",".join(columns) + "\n")
            file.writelines(",".join(_cell(row[column]) for column in columns) + "\n" for row in rows)
        with (folder / JSON_FILE).open("w", encoding="utf-8") as file:
            json.dump(document, file, indent=1, allow_nan=False)
            file.write("\n")


def _cell(value: object) -> str:
    if isinstance(value, list):
        value = " | ".join(value)
    if isinstance(value, str):
        return csv_cell(value)
    return "" if value is None else json.dumps(value)
