import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

# As the command line does. Test processes that each start a pool of threads only hinder each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=30,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.data_too_large],
)
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium")
    if not chromium:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as driver:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        yield driver.chromium.launch(executable_path=chromium, args=quiet)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """Where the programs are meant to be installed, a test that skips for lack of one fails."""
    report = yield
    if (
        report.skipped
        and item.get_closest_marker("external")
        and os.getenv("DG03_REQUIRE_EXTERNAL")
    ):
        report.outcome = "failed"
    return report
