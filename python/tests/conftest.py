import json
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[1] / "src"))


def pytest_addoption(parser):
    parser.addoption("--outcomes", help="write each test's outcome to this file, as lines of JSON")


def pytest_terminal_summary(terminalreporter, config):
    if not config.option.outcomes:
        return
    reports = [
        report for kind in ("passed", "skipped", "failed", "error") for report in terminalreporter.getreports(kind)
    ]
    lines = [json.dumps({"name": own.nodeid, "outcome": own.outcome, "text": own.longreprtext}) for own in reports]
    if lines:
        Path(config.option.outcomes).write_text("\n".join(lines))
