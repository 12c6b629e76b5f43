import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    max_examples=int(os.environ.get("SYMLIFE_FUZZ_EXAMPLES", 150)),
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("by_hand", "typesetting")


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.get_closest_marker("long") is None)


@pytest.fixture(autouse=True, scope="session")
def private_cache(tmp_path_factory):
    """No test, nor any process that it starts, reads or writes the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SYMLIFE_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def steady_terminal(monkeypatch):
    """Output must depend neither on the tester's window nor on how busy the machine is."""
    monkeypatch.setenv("COLUMNS", "120")
    monkeypatch.setattr("symlife.progress.QUIET_SECONDS", 3600)
