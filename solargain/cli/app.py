"""The list of commands, and how a failure becomes a message and an exit status."""

import atexit
import gc
import importlib
import io
import pkgutil
import signal
import sys
from typing import Annotated

import typer

from solargain import __version__
from solargain.cli import commands
from solargain.cli.console import fail
from solargain.errors import InputError

BAD_INPUT = 2
OBJECTS_BETWEEN_COLLECTIONS = 100_000

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

for found in pkgutil.iter_modules(commands.__path__):
    app.command(found.name.replace("_", "-"))(importlib.import_module(f"{commands.__name__}.{found.name}").command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"solargain {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """What a window film or shade does to bills and comfort, and when it pays back."""


def main() -> None:
    # Sweeping the objects of pandas, scipy and numba, as they load and again at exit, is a third of a short run.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal that cannot show "m²" gets "m?"
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that half-written results are cleared away
    try:
        app()
    except InputError as error:
        fail(error)
        sys.exit(BAD_INPUT)
