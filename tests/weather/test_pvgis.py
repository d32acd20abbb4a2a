"""Fetching a typical year, from a loopback server that answers as PVGIS does."""

import json
import socket
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest
from weather import made

from solargain.errors import InputError
from solargain.files import shipped
from solargain.weather.pvgis import fetch_weather


class Pvgis(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_response(self.server.status)
        self.end_headers()
        with suppress(OSError):
            while self.server.trickles and not self.server.finished.wait(0.02):
                self.wfile.write(b" ")
            self.wfile.write(self.server.body.encode())

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def reply():
    return made.pvgis_csv(made.in_utc(made.greensboro())).replace("\n", "\r\n")


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path, reply):
    with ThreadingHTTPServer(("127.0.0.1", 0), Pvgis) as server:
        vars(server).update(asked=[], status=200, body=reply, trickles=False, finished=threading.Event())
        monkeypatch.setenv("SOLARGAIN_PVGIS_URL", f"http://127.0.0.1:{server.server_port}/api")
        monkeypatch.setenv("SOLARGAIN_CACHE", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        yield server
        server.finished.set()
        server.shutdown()


def test_a_year_is_fetched_once(server):
    for _ in range(2):
        weather = fetch_weather(36.1, -79.95)
        made.assert_holds(weather, made.greensboro())
        assert (weather.location.utc_offset, weather.location.elevation) == (-5, 273)
    (asked,) = map(urlsplit, server.asked)
    assert asked.path == "/api/tmy"
    assert parse_qs(asked.query) == {"lat": ["36.1"], "lon": ["-79.95"], "outputformat": ["csv"]}


def test_a_damaged_copy_is_fetched_again(server, tmp_path):
    fetch_weather(36.1, -79.95)
    (kept,) = tmp_path.rglob("*.csv")
    kept.write_text(kept.read_text()[:5000])
    assert fetch_weather(36.1, -79.95).hours == 8760
    assert len(server.asked) == 2


def test_a_cache_that_cannot_be_written_is_only_a_warning(tmp_path):
    (tmp_path / "weather").write_text("a file where the folder should be")
    assert made.said(fetch_weather(36.1, -79.95), "fetched again")


@pytest.mark.parametrize(
    ("status", "body", "cause"),
    [
        (400, json.dumps({"message": "Location over the sea.", "status": 400}), "Location over the sea"),
        (429, "Too Many Requests", r"busy \(HTTP 429\)"),
        (529, "Site is overloaded", r"busy \(HTTP 529\)"),
        (500, "<html>", r"failed \(HTTP 500\)"),
        (200, "<html>Sign in to this network</html>", "not a year of weather"),
        (200, None, "not a year of weather"),
    ],
)
def test_errors_are_explained_and_not_kept(server, tmp_path, status, body, cause):
    server.status, server.body = status, body or server.body[:100_000]
    with pytest.raises(InputError, match=f"{cause}.*download a weather file"):
        fetch_weather(36.1, -79.95)
    assert not list(tmp_path.iterdir())


def test_a_reply_that_never_ends(server):
    server.trickles = True
    with pytest.raises(InputError, match=r"did not answer within 0\.2 s"):
        fetch_weather(36.1, -79.95, time_out=0.2)


def test_offline(monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and not listening
        monkeypatch.setenv("SOLARGAIN_PVGIS_URL", f"http://127.0.0.1:{closed.getsockname()[1]}/")
        with pytest.raises(InputError, match=r"could not be reached.*connect to the internet"):
            fetch_weather(36.1, -79.95)


def test_an_impossible_place_is_not_asked_for(server):
    with pytest.raises(InputError, match="latitude must be"):
        fetch_weather(float("nan"), 0)
    assert not server.asked


def test_the_command_fetches_without_a_file(cli):
    done = cli("weather", "--latitude", 36.1, "--longitude", -79.95)
    assert done.returncode == 0 and "PVGIS typical year" in done.stdout


def test_a_scenario_with_only_a_place_runs_on_the_fetched_year(cli, server, tmp_path):
    text = (shipped("scenarios") / "west-office.toml").read_text("utf-8")
    (file := tmp_path / "s.toml").write_text(
        text.replace('"greensboro"', "{ latitude = 36.1, longitude = -79.95 }"), "utf-8"
    )
    done = cli("run", file, "--json")
    # pvlib's Perez model puts 916.8 kWh/m² on a west wall in this year, and the window is 9 m².
    assert json.loads(done.stdout)["options"][0]["solar_incident_kwh"] == pytest.approx(9 * 916.8, rel=0.02)
    assert len(server.asked) == 1
