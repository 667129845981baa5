# SPDX-License-Identifier: LGPL-2.1-or-later
"""A pytest plugin with the fixture asi_sim, for testing a controller on a simulated line.

It needs asisim and asictl, the module asi-sim, and the right to use its configfs, which root has.
"""
from __future__ import annotations

import contextlib
import os
import subprocess
import time
from collections.abc import Callable, Iterator

import pytest

from .enums import List, Mode
from .errors import Timeout
from .line import Line

Path = str | os.PathLike[str]
# How long a wait may take before the test fails, in seconds.
PATIENCE = 10.0


def _run(*command: str | Path) -> str:
    __tracebackhide__ = True
    try:
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        pytest.fail(f"{command[0]} is not installed; on Debian it is in asi-tools", pytrace=False)
    if done.returncode:
        pytest.fail(done.stderr.strip())
    return done.stdout.strip()


class Simulation:
    """The machine around a controller. `line` is the open line, and `name` that of its master."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.line = Line(name)

    def asisim(self, *arguments: str | Path) -> str:
        """Run any command of asisim on this line, such as ("power", "off"). Return its output."""
        return _run("asisim", "-d", self.name, *arguments)

    def load(self, line_file: Path) -> None:
        """Plug in the slaves of a line file."""
        self.asisim("load", line_file)

    def add(self, address: str | int, profile: str, *settings: str, name: str = "") -> None:
        """Plug in a slave. The settings are those of 'asisim add', such as "inputs=1"."""
        self.asisim("add", str(address), profile, *settings)
        if name:
            self.line.name_slave(address, name)

    def remove(self, slave: str | int) -> None:
        """Unplug a slave."""
        self.asisim("del", self.line.address(slave))

    def start(self, configuration: Path | None = None) -> None:
        """Start the line from a configuration file, or else with its slaves as they are."""
        if configuration:
            _run("asictl", "-d", self.name, "config", "load", configuration)
        self.line.online()
        if not configuration:
            self.line.adopt()
            self.line.set_mode(Mode.PROTECTED)
        # A slave's inputs become valid a few cycles after it has become active.
        active = set(self.line.status().lists[List.LAS])
        for _ in range(20):
            if active <= set(self.line.read().valid):
                break
            self._next_cycle()

    def set_input(self, point: str, value: int) -> None:
        """Drive an input of a slave, and wait until the line has delivered the value."""
        __tracebackhide__ = True
        self.asisim("input", f"{self.line.find_input(point)}={value:d}")
        self._await(point, value, lambda: self.line.read().get(point), PATIENCE)

    def output(self, point: str) -> int:
        """Return what the slave itself outputs now."""
        return int(self.asisim("output", self.line.find_output(point)))

    def expect(self, point: str, value: int, timeout: float = PATIENCE) -> None:
        """Wait until the slave outputs this value, and fail the test if it does not in time."""
        __tracebackhide__ = True
        self._await(point, value, lambda: self.output(point), timeout)

    def _await(self, point: str, wanted: int, read: Callable[[], int | None],
               timeout: float) -> None:
        __tracebackhide__ = True
        deadline = time.monotonic() + timeout
        while (value := read()) != wanted:
            if time.monotonic() > deadline:
                pytest.fail(f"after {timeout:g} s, {point} is {value} and not {wanted}")
            self._next_cycle()

    def _next_cycle(self) -> None:
        with contextlib.suppress(Timeout):
            self.line.wait(timeout=0.05)


@pytest.fixture
def asi_sim(monkeypatch: pytest.MonkeyPatch) -> Iterator[Simulation]:
    """A new simulated line without slaves.

    $ASI_DEVICE names its master. So asi.open() finds it, also in a program that the test starts,
    and never a real line of this machine.
    """
    serial = f"pytest-{os.urandom(4).hex()}"
    name = _run("asisim", "create", "--serial", serial)
    try:
        monkeypatch.setenv("ASI_DEVICE", name)
        monkeypatch.setenv("ASISIM_DEVICE", name)
        simulation = Simulation(name)
        with simulation.line:
            yield simulation
    finally:
        _run("asisim", "destroy", "--serial", serial)
