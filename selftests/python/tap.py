# SPDX-License-Identifier: GPL-2.0-only
"""A plugin that prints pytest's results as TAP."""
FAILED = set()


def pytest_runtest_logreport(report):
    name = report.nodeid.split("::")[-1].removeprefix("test_")
    if not report.passed:
        FAILED.add(report.nodeid)
        print("\n".join("# " + row for row in
                        (report.longreprtext + "\n" + report.capstderr).splitlines()))
    if report.when == "teardown":
        print(f"{'not ok' if report.nodeid in FAILED else 'ok'} 1 {name}", flush=True)


def pytest_report_teststatus(report):
    """Keeps pytest's own dots out of the TAP."""
    return "", "", ""


def pytest_collectreport(report):
    if not report.passed:
        print(f"{report.longreprtext}\nnot ok 1 {report.nodeid}")
