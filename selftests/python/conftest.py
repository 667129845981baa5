# SPDX-License-Identifier: GPL-2.0-only
"""Gives the tests their line and their child processes."""
import subprocess

import pytest

import asi


@pytest.fixture
def sim(asi_sim):
    """A running line with sensors, two actuators, and analog inputs and outputs."""
    asi_sim.add(1, "S-0.0", name="Eyes")
    asi_sim.add(2, "S-7.0", name="Motor")
    asi_sim.add(4, "S-7.3.D", name="Height")
    asi_sim.add("5B", "S-7.A.0", name="Gate")
    asi_sim.add(6, "S-7.3.5", name="Valve")
    # Longer cycles leave the emulator less to do while a test waits.
    asi_sim.line.set_option(asi.Option.MIN_CYCLE_US, 4000)
    asi_sim.start()
    asi_sim.line.name_input("5B.2", "Door")
    asi_sim.line.name_input("4:1", "Level")
    asi_sim.line.name_output("2.1", "Brake")
    return asi_sim


@pytest.fixture
def spawn():
    """Starts a program, which is killed at the end of the test."""
    processes = []

    def start(*command, **options):
        processes.append(subprocess.Popen(command, text=True, **options))
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()
