import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=50, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """The reference data, for tests marked `reference`. They fail without it, and are never skipped."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "reference"
    assert folder.is_dir(), f"{folder} is missing"
    return folder


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command in this process, and gives its status, output and errors."""
    from solargain.cli import main

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["solargain", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return subprocess.CompletedProcess(arguments, stop.value.code or 0, *capsys.readouterr())

    return run
