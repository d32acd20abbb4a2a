"""Portfolios in real processes that are interrupted and killed: on this machine, and on a Dask cluster on loopback."""

import contextlib
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time

import pytest

from solargain.weather.read import bundled_path

pytestmark = pytest.mark.slow

BUILDINGS = 12
PATIENCE = 300  # seconds: it only stops a hang, and covers compiling on a busy machine
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]

PANE = "{ Thickness } 4\n{ Emissivity, front back } Emis= 0.84 0.84\n0.3 0.8 0.07 0.07\n2.5 0.8 0.07 0.07\n"
LIBRARY = '[panes.measured]\nfile = "pane.dat"\n[glazings.ours]\nlayers = [{ pane = "measured" }]\n'
SCENARIO = """
libraries = ["shared/ours.toml"]
site.weather = "shared/year.csv"
prices = { electricity = 0.15, gas = 0.04 }
options = [{ name = "Film", film = "silver-20", cost_per_area = 60 }]
[[rooms]]
name = "office"
use = "office"
width = 5
depth = 6
height = 3
rotation = ROTATION
windows = [{ wall = "west", width = 5, height = 1.8, glazing = "ours" }]
"""

# What a worker runs first. The inputs lie on the same disk, so it is barred from them.
BARRED = """
import sys

def bar(event, arguments):
    if event in ("open", "os.listdir", "os.scandir") and INPUTS in str(arguments[0]):
        raise PermissionError("a worker reached for the inputs")

sys.addaudithook(bar)
"""
HOOKED = """
import os, pathlib, time
from solargain.study.portfolio import task

def hooked(scenario, threads):
    begun.append(scenario.name)
    HOOK
    return simulate(scenario, threads)

if task._simulate.__name__ != "hooked":  # Dask runs a preload twice
    simulate, begun, task._simulate = task._simulate, [], hooked
"""
STICKS = HOOKED.replace("HOOK", "if len(begun) == 2: pathlib.Path('../stuck').touch(); time.sleep(3600)")
WAITS = HOOKED.replace("HOOK", "while not pathlib.Path('../go').exists(): time.sleep(0.05)")
DIES_ON_ONE = HOOKED.replace("HOOK", "if scenario.name == '01': os._exit(9)")
OLDER = "import solargain; solargain.__version__ = '0.0.1'"
ABSENT = "import sys; sys.modules['solargain'] = None"


def until(condition, *processes):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline
        assert [process.log.read_text() for process in processes if process.poll() is not None] == []
        time.sleep(0.02)
    return found


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    (folder / "shared").mkdir()
    (folder / "shared/pane.dat").write_text(PANE)
    (folder / "shared/ours.toml").write_text(LIBRARY)
    shutil.copy(bundled_path("greensboro"), folder / "shared/year.csv")
    for number in range(BUILDINGS):
        (folder / f"{number:02}.toml").write_text(SCENARIO.replace("ROTATION", str(30 * number)))
    return folder


@pytest.fixture(scope="module")
def expected(inputs, tmp_path_factory):
    """The table from one process that nothing disturbs."""
    out = tmp_path_factory.mktemp("expected")
    command = [sys.executable, "-m", "solargain", "portfolio", inputs, "--out", out, "--threads", "1"]
    subprocess.run(command, check=True, timeout=PATIENCE, capture_output=True)
    table = (out / "portfolio.csv").read_text()
    assert table.count("\n") == 1 + 2 * BUILDINGS
    return table


class Rig:
    """Starts processes, each in a folder and a process group of its own."""

    def __init__(self, folder, inputs):
        self.folder, self.inputs, self.out, self.started = folder, inputs, folder / "out", []

    def start(self, *arguments, **environment):
        home = self.folder / f"process-{len(self.started)}"
        home.mkdir()
        with (home / "log").open("w") as log:
            process = subprocess.Popen(
                [sys.executable, "-m", *map(str, arguments)],
                cwd=home,
                env=os.environ | {"DASK_TEMPORARY_DIRECTORY": str(home)} | environment,
                stdout=subprocess.DEVNULL,
                stderr=log,
                start_new_session=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
            )
        process.log = home / "log"
        self.started.append(process)
        return process

    def portfolio(self, *flags):
        return self.start("solargain", "portfolio", self.inputs, "--out", self.out, *flags)

    def kept(self):
        return len(list(self.out.glob(".resume/*.json")))

    def scheduler(self, **environment):
        file = self.folder / "scheduler.json"
        process = self.start("dask", "scheduler", "--port", 0, "--scheduler-file", file, *LOOPBACK, **environment)
        until(lambda: file.exists() and file.read_text().rstrip().endswith("}"), process)
        self.address = json.loads(file.read_text())["address"]
        return process

    def worker(self, script=""):
        preload = self.folder / f"preload_{len(self.started)}.py"
        preload.write_text(BARRED.replace("INPUTS", repr(str(self.inputs))) + script)
        flags = ["--nthreads", 1, "--no-nanny", "--preload", preload, *LOOPBACK]
        process = self.start("dask", "worker", self.address, *flags)
        until(lambda: "Registered to" in process.log.read_text(), process)
        return process


def outcome(process):
    status, errors = process.wait(PATIENCE), process.log.read_text()
    assert "Traceback" not in errors
    return status, errors


@pytest.fixture
def rig(tmp_path, inputs):
    rig = Rig(tmp_path, inputs)
    yield rig
    for process in rig.started:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()


@pytest.mark.parametrize("how", ["ctrl-c", "kill -9"])
def test_a_stopped_run_leaves_no_process_and_resumes(rig, expected, how):
    import psutil

    def alive(process):
        with contextlib.suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE

    first = rig.portfolio("--threads", 2)
    until(lambda: rig.kept() >= 2, first)
    children = psutil.Process(first.pid).children()
    if how == "ctrl-c":
        os.killpg(first.pid, signal.SIGINT)  # a terminal sends it to them all
    else:
        first.kill()
    assert outcome(first)[0] != 0 and len(children) >= 2
    until(lambda: not any(map(alive, children)))
    kept = rig.kept()
    assert kept < BUILDINGS and not (rig.out / "portfolio.csv").exists()

    status, errors = outcome(rig.portfolio("--threads", 2))
    assert status == 0 and f"{BUILDINGS - kept} run, {kept} unchanged" in errors
    assert (rig.out / "portfolio.csv").read_text() == expected


def test_a_cluster_that_loses_a_worker_gives_the_local_results(rig, expected):
    import psutil

    cluster = rig.scheduler(), rig.worker(STICKS), rig.worker(WAITS)
    for process in cluster:
        listeners = [each for each in psutil.Process(process.pid).net_connections() if each.status == "LISTEN"]
        assert {each.laddr.ip for each in listeners} == {"127.0.0.1"}
    # The second worker waits, so however the machine is loaded, the first finishes one building and dies in its next.
    run = rig.portfolio("--scheduler", rig.address)
    until(lambda: (rig.folder / "stuck").exists() and rig.kept() == 1, run, *cluster)
    cluster[1].kill()
    (rig.folder / "go").touch()
    status, errors = outcome(run)
    assert status == 0 and f"{BUILDINGS} run, 0 unchanged, 0 failed" in errors
    assert (rig.out / "portfolio.csv").read_text() == expected


def test_a_building_that_kills_its_workers_fails_alone(rig, expected):
    rig.scheduler(DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES="1")
    for _ in range(3):
        rig.worker(DIES_ON_ONE)
    status, errors = outcome(rig.portfolio("--scheduler", rig.address))
    assert status == 1 and "01.toml: every worker that ran it died" in errors
    assert f"{BUILDINGS - 1} run, 0 unchanged, 1 failed" in errors


def test_a_lost_scheduler_is_reported_and_the_run_resumes_here(rig, expected):
    scheduler = rig.scheduler()
    rig.worker(STICKS)
    run = rig.portfolio("--scheduler", rig.address)
    until(lambda: (rig.folder / "stuck").exists() and rig.kept() == 1, run)
    scheduler.kill()
    status, errors = outcome(run)
    assert status == 2 and "the scheduler was lost" in errors
    assert f"{BUILDINGS - 1} run, 1 unchanged" in outcome(rig.portfolio())[1]
    assert (rig.out / "portfolio.csv").read_text() == expected


@pytest.mark.parametrize(("script", "message"), [(OLDER, "has solargain 0.0.1+"), (ABSENT, "cannot load solargain")])
def test_a_worker_with_another_solargain_is_refused(rig, script, message):
    rig.scheduler()
    rig.worker(script)
    status, errors = outcome(rig.portfolio("--scheduler", rig.address))
    assert status == 2 and re.search(rf"the worker at tcp://127.0.0.1:\d+ {re.escape(message)}", errors)
    assert rig.kept() == 0


@pytest.mark.parametrize(("script", "message"), [(OLDER, "has solargain 0.0.1+"), (ABSENT, "cannot load solargain")])
def test_so_is_one_that_joins_later(rig, script, message):
    rig.scheduler()
    rig.worker(STICKS)
    run = rig.portfolio("--scheduler", rig.address)
    until(lambda: (rig.folder / "stuck").exists(), run)
    rig.worker(script)
    status, errors = outcome(run)
    assert status == 2 and f"a worker {message}" in errors


def test_no_workers(rig, cli, monkeypatch):
    monkeypatch.setattr("solargain.study.portfolio.cluster.WORKERLESS_SECONDS", 1)
    rig.scheduler()
    done = cli("portfolio", rig.inputs, "--out", rig.out, "--scheduler", rig.address)
    assert done.returncode == 2 and "has had no workers" in done.stderr


@pytest.mark.parametrize(
    ("address", "message"), [("tcp://127.0.0.1:{}", "cannot be reached"), ("htp://127.0.0.1:{}", "is not the address")]
)
def test_no_scheduler(rig, cli, monkeypatch, address, message):
    monkeypatch.setattr("solargain.study.portfolio.cluster.CONNECT_SECONDS", 1)
    with socket.socket() as held:  # bound, so that nothing else can listen there
        held.bind(("127.0.0.1", 0))
        done = cli("portfolio", rig.inputs, "--out", rig.out, "--scheduler", address.format(held.getsockname()[1]))
    assert done.returncode == 2 and message in done.stderr
