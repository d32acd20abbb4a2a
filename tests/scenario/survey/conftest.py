from functools import partial

import pytest
from surveys import read


@pytest.fixture(scope="session")
def survey(tmp_path_factory):
    """Reads a survey from its text or bytes."""
    return partial(read, tmp_path_factory.mktemp("survey") / "windows.csv")
