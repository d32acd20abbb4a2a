"""`solargain schema`: the JSON Schema of scenario files."""

from pathlib import Path
from typing import Annotated

import typer

from solargain.files import write_text


def command(out: Annotated[Path | None, typer.Option(help="Write it to this file.", metavar="FILE")] = None) -> None:
    """Print the JSON Schema of scenario files, for an editor."""
    from solargain.scenario.schema import schema_text

    if out is None:
        print(schema_text(), end="")
    else:
        write_text(out, schema_text())
