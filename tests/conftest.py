import importlib.machinery
import signal
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("cpkernel", "scheduling", "search")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--uncompiled",
        action="store_true",
        help="import the .py sources even where compiled modules exist, and leave out slow tests",
    )


def pytest_configure(config):
    # A run in the background inherits an ignored Ctrl-C, which a solve then leaves ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if config.getoption("--uncompiled"):
        sys.path_hooks.insert(0, _sources_only)
        sys.path_importer_cache.clear()
        config.addinivalue_line("filterwarnings", "ignore:cpkernel is not compiled")
        settings.register_profile("quick", settings.get_profile("seeded"), max_examples=15)
        settings.load_profile("quick")


def pytest_collection_modifyitems(config, items):
    from cpkernel import COMPILED

    if config.getoption("--uncompiled"):
        assert not COMPILED
    if not COMPILED:
        config.hook.pytest_deselected(items=[item for item in items if "slow" in item.keywords])
        items[:] = [item for item in items if "slow" not in item.keywords]


def _sources_only(path):
    if not any(Path(path).resolve().is_relative_to(ROOT / package) for package in PACKAGES):
        raise ImportError
    return importlib.machinery.FileFinder(path, (importlib.machinery.SourceFileLoader, [".py"]))


@pytest.fixture
def instances():
    """The folder of public benchmark files that lies beside the checkout."""
    folder = ROOT.parent / "shared" / "instances"
    if not folder.is_dir():
        pytest.skip("../shared/instances is missing")
    return folder
