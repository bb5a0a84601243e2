import io
import socket
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner
from hypothesis import settings

from siting.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

SHARED_DATA = Path(__file__).parents[2] / "shared" / "data"


@pytest.fixture(scope="session")
def shared_data():
    if not SHARED_DATA.is_dir():
        pytest.skip("other people's validation data is not at ../shared/data")
    return SHARED_DATA


@pytest.fixture(autouse=True)
def only_this_host(monkeypatch):
    """Fail a test, before anything is sent, if it looks up another host."""
    look_up = socket.getaddrinfo

    def guarded(host, *args, **kwargs):
        assert host in ("127.0.0.1", "localhost", "::1"), f"the test would contact {host}"
        return look_up(host, *args, **kwargs)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)


@pytest.fixture
def run():
    """`run("rank", ...)` gives click's result. Anything but a clean refusal is raised."""
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


@pytest.fixture
def table(run):
    """`table("rank", ...)` gives the command's CSV as a DataFrame."""

    def read(*words):
        result = run(*words, "--format", "csv")
        assert result.exit_code == 0, result.output
        return pd.read_csv(io.StringIO(result.stdout))

    return read
