# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of the Python package and of asi-modbus share."""
import os
import time
from pathlib import Path

PROJECT = Path("/host" + os.environ["PROJECT"])
EXAMPLES = PROJECT / "tools/examples"
# The longest watchdog, for claims that must not trip.
LONG = 3600


def until(condition):
    """Polls until the condition is true, and returns its value."""
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.005)
    return value


def cycles(sim, count=10):
    """Gives a wrong output the time to reach its slave."""
    first = sim.line.read().cycle
    while sim.line.wait(timeout=30).cycle < first + count:
        pass


def ever_on(sim, slave):
    return int(sim.asisim("show", sim.line.address(slave), "ever-on"), 0)


def load_conveyor(sim):
    sim.load(EXAMPLES / "conveyor.line")
    sim.start(EXAMPLES / "conveyor.conf")


def run_conveyor(sim, controller):
    """Plays the machine of the demo around a controller that is a process."""
    def expect(belt, lamps, gate):
        for point, value in ("Belt", belt), ("Lamps", lamps), ("Divert", gate):
            sim.expect(point, value, 60)

    expect(0, 1, 0)
    sim.set_input("BoxHeight", 120)
    sim.set_input("AtStart", 1)
    expect(1, 1, 0)
    sim.set_input("AtStart", 0)
    sim.set_input("BoxHeight", 450)
    expect(1, 1, 1)
    sim.set_input("AtEnd", 1)
    expect(0, 1, 0)
    sim.remove("Eyes")
    expect(0, 4, 0)
    sim.add(1, "S-0.0.F", "inputs=1")
    expect(1, 1, 1)
    controller.kill()
    expect(0, 0, 0)
