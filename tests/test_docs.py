"""The manual's examples run, its links lead somewhere, and it names all that the product offers."""

import re
import shlex
from pathlib import Path

import pytest
import typer

import solargain
from solargain.cli.app import app
from solargain.scenario.examples import examples

from .studies import SHAPES

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def text(page):
    return (DOCS / page).read_text("utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", text(page)), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", text(page))):
        target = page.parent / file if file else page
        assert target.exists()
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_leads_to_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text(PAGES[0])] == []


def test_every_command_flag_and_example_is_described():
    commands, manual = typer.main.get_command(app).commands, "".join(map(text, PAGES))
    assert [name for name in commands if f"`solargain {name}" not in text("commands.md")] == []
    assert [name for name in examples() if f"`{name}`" not in text("commands.md")] == []
    flags = {flag for command in commands.values() for each in command.params for flag in each.opts if flag[0] == "-"}
    assert [flag for flag in flags if not re.search(rf"{flag}(?![\w-])", manual)] == []


def test_every_key_and_column_of_the_results_is_described():
    result = solargain.simulate(solargain.load(SHAPES["pays"]))
    summary = result.to_dict()
    option = summary["options"][1]
    (room,) = option["rooms"]
    keys = [*summary, *option, *room, *room["seats"][0], *room["windows"][0], *result.hourly]
    assert [key for key in keys if f"`{key}`" not in text("report.md")] == []


def test_the_python_examples_run(capsys):
    names = {}
    for _, code in BLOCK.findall(text("python.md")):
        exec(code, names)
    assert list(names["result"].summary["name"]) == ["baseline", "silver-20", "ceramic-50"]
    assert "cooling_setpoint" in capsys.readouterr().out
    assert [name for name in solargain.__all__ if name not in text("python.md")] == []


@pytest.mark.slow
def test_the_walk_through_works_as_written(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, code in BLOCK.findall(text("walkthrough.md")):
        if language == "toml":
            with Path("first-look/scenario.toml").open("a", encoding="utf-8") as scenario:
                scenario.write(f"\n{code}")
        else:
            done = cli(*shlex.split(code.replace("\\\n", ""))[1:])
            assert done.returncode == 0, done.stderr
    for folder in ("quote", "best-mix"):
        assert "Our film, west side" in Path(folder, "report.html").read_text("utf-8")
