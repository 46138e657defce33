"""Settings for every kind of test: the unit tests, the doctests and the notebooks."""

import gc
import os

import pytest


def pytest_collectstart(collector):
    # Committed notebooks hold text only, so that is what nbval compares.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html", "application/vnd.jupyter.widget-view+json")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    # A file stays with one worker, as a notebook's cells must, unless its tests ask to be spread.
    for item in items:
        if not item.get_closest_marker("spread"):
            item.add_marker(pytest.mark.xdist_group(item.nodeid.partition("::")[0]))


def pytest_collection_finish():
    # The libraries and the tests themselves stay to the end, so the collector may pass them by.
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"No test may skip in CI: {report.longrepr}"
    return report
