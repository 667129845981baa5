# SPDX-License-Identifier: GPL-2.0-only
"""Prints the median time, in nanoseconds, in which Python reads and commits a full line."""
import statistics
import time

import asi


def one_round(line, claim, names):
    start = time.monotonic_ns()
    inputs = line.read()
    for name in names:
        claim[name] = inputs[name] & 7
    claim.commit()
    return time.monotonic_ns() - start


with asi.open() as full:
    names = [f"Slave {slave.address}" for slave in full.slaves()]
    assert len(names) == 62
    for name in names:
        full.name_slave(name.split()[1], name)
    with full.claim(*names, watchdog=10) as outputs:
        print(statistics.median(one_round(full, outputs, names) for _ in range(1001)))
