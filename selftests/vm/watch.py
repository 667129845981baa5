#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Wait for a guest to end. If it hangs or runs out of time instead, say where it is.

usage: watch.py DIRECTORY QEMU-PID LIMIT SILENCE

DIRECTORY has QEMU's socket "qmp" and the files "console" and "pulse"; see also symbols.py.
The guest may run for LIMIT seconds, and show no progress for SILENCE seconds; 0 means no limit.
If the exit status is not 0, the caller must end the guest.
"""
import itertools
import os
import re
import select
import signal
import sys
from pathlib import Path

import qmp
from symbols import Symbols

SAMPLES = 8
# The program counter of x86-64, of x86 in its firmware, of arm64, and of a 32-bit ARM program.
PROGRAM_COUNTER = re.compile(r"\b(?:RIP|EIP|PC|R15)=([0-9a-f]+)")


def progress(directory: Path) -> int:
    """Return a number that changes while the guest makes progress.

    It is the size of pulse's output, or until there is any, the negated size of the console log.
    """
    for name in "pulse", "console":
        file = directory / name
        if file.exists() and (size := file.stat().st_size):
            return size if name == "pulse" else -size
    return 0


def ends_within(process: int, seconds: float) -> bool:
    return bool(select.select([process], [], [], seconds)[0])


def find_trouble(directory: Path, process: int, limit: int, silence: int) -> str | None:
    """Wait until the guest ends, or return why it has to be ended.

    Seconds are counted and not read from a clock, so that time stopped by Ctrl-Z does not count.
    """
    last, silent = 0, 0
    for second in itertools.count(1):
        if ends_within(process, 1):
            break
        now = progress(directory)
        last, silent = now, silent + 1 if now == last else 0
        if 0 < silent == silence:
            return f"the guest has made no progress for {silent} s"
        if second == limit:
            return f"the guest has reached its time limit of {limit} s"
    return None


def program_counters(directory: Path) -> list[int]:
    command = {"command-line": "info registers -a"}
    registers = str(qmp.execute(str(directory), "human-monitor-command", command))
    return [int(PROGRAM_COUNTER.findall(cpu)[-1], 16) for cpu in registers.split("CPU#")[1:]]


def tell_places(directory: Path) -> None:
    """Print where each CPU is. Several samples show a loop, and not just one point of it."""
    symbols = Symbols(directory)
    samples = [program_counters(directory) for _ in range(SAMPLES)]
    for cpu, addresses in enumerate(zip(*samples)):
        places = dict.fromkeys(map(symbols.name, dict.fromkeys(addresses)))
        print(f"asi: CPU {cpu} is in {', '.join(places)}", file=sys.stderr)


def ask_for_stacks(directory: Path, process: int) -> None:
    """Send an NMI, at which an x86 guest logs each CPU's stack and ends. QEMU refuses on arm64."""
    try:
        qmp.execute(str(directory), "inject-nmi", {})
    except qmp.Refused:
        return
    ends_within(process, 5)


def main(directory: Path, pid: int, limit: int, silence: int) -> int:
    try:
        process = os.pidfd_open(pid)
    except ProcessLookupError:
        return 0
    if not (trouble := find_trouble(directory, process, limit, silence)):
        return 0
    print(f"asi: {trouble}", file=sys.stderr)
    try:
        tell_places(directory)
        ask_for_stacks(directory, process)
    except OSError as error:
        print(f"asi: QEMU itself does not answer: {error}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(main(Path(sys.argv[1]), *map(int, sys.argv[2:])))
