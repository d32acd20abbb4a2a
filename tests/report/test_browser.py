"""The page in headless Chromium, on a laptop, on a phone and on paper."""

import shutil
import subprocess

import pytest
from studies import CROWDED, HOSTILE, LOGO, SHAPES, save

from solargain.scenario.examples import examples

pytestmark = pytest.mark.slow

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PRINTED_WIDTH = 680  # CSS pixels of A4 inside the margins
COMMANDS = {
    "example": ("run", examples()["shop-awning"].path),
    "optimised": ("optimize", SHAPES["some-costs"]),
    "crowded": ("run", CROWDED, "--language", "es", "--units", "ip"),
    "comfort": ("run", CROWDED, "--report", "comfort"),
    "hostile": ("run", HOSTILE),
}


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    assert shutil.which("chromium"), "these tests need chromium on the PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)


@pytest.mark.parametrize("case", COMMANDS)
def test_the_page_is_quiet_self_contained_and_fits(browser, cli, tmp_path, case):
    command, scenario, *flags = COMMANDS[case]
    (tmp_path / "logo.svg").write_text(LOGO)
    path = save(scenario, tmp_path) if isinstance(scenario, dict) else scenario
    assert cli(command, path, "--out", tmp_path, "--logo", tmp_path / "logo.svg", *flags).returncode == 0
    report = tmp_path / "report.html"
    assert report.stat().st_size < 5_000_000

    page, events, requests = browser.new_page(), [], []
    for event in ("console", "pageerror", "dialog"):
        page.on(event, lambda happening: events.append(str(happening)))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report.as_uri(), wait_until="networkidle")
    for media, width in (("screen", 1280), ("screen", 880), ("screen", 390), ("print", PRINTED_WIDTH)):
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate("document.querySelector('header img').naturalWidth") > 0
    assert events == []
    assert [url for url in requests if not url.startswith("data:")] == [report.as_uri()]

    for paper in ("A4", "Letter"):
        page.pdf(path=tmp_path / "report.pdf", format=paper)
        text = subprocess.run(["pdftotext", tmp_path / "report.pdf", "-"], check=True, capture_output=True, text=True)
        sheets = text.stdout.split("\f")[:-1]
        assert len(sheets) > 2 and all(len(sheet.split()) > 10 for sheet in sheets), "a sheet is blank"
    page.close()
