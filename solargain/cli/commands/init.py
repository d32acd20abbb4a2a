"""`solargain init`: write an example to start from."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from solargain.cli.console import print_table
from solargain.scenario import examples


def command(
    target: Annotated[
        str | None, typer.Argument(help="The file to write, a folder, or an example's name.", metavar="FILE")
    ] = None,
    example: Annotated[
        str | None, typer.Option(metavar="NAME", help=f"Which example; {examples.STARTER} if absent.")
    ] = None,
    list_them: Annotated[bool, typer.Option("--list", help="List the examples, and write nothing.")] = False,
) -> None:
    """Write a commented scenario to start from. It never overwrites a file."""
    known = examples.examples()
    if list_them:
        print_table(
            ("Example", "What it shows"), ((name, each.summary) for name, each in known.items()), text_columns=2
        )
        return
    if example is None and target is not None:
        # A bare word is taken for an example, so that a misspelt one is not silently the starter under that name.
        bare = Path(target).name == target and not Path(target).suffix and not Path(target).is_dir()
        if bare or any(target == each.path.name for each in known.values()):
            example, target = target, None
    chosen = examples.example(example or examples.STARTER)
    written = shlex.quote(str(chosen.copy_to(Path(target or ""))))
    next_step = f"survey {written} --weather greensboro" if chosen.is_survey else f"run {written}"
    print(f"Wrote {written}. Edit it, then: solargain {next_step}")
    if example is None:
        print("For other examples: solargain init --list")
