#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Print what a bitstream uses and its timing margins, and fail if a margin is negative.

usage: summary.py NEXTPNR-REPORT...

nextpnr checks only the paths within one clock. This script also checks the paths from and to the
SPI pins, each of which may take half a period of SCK.
"""
import json
import sys
from pathlib import Path
from typing import Any

PIN = "<async>"
# nextpnr leaves out the delay from SCK's pin to the flip-flops, and that of the pads' buffers.
# This is added for them. It is an estimate from icestorm's delays, not a measurement.
MISO_ALLOWANCE_NS = 10.0


def clock_name(net: str) -> str:
    return net.split("$")[0]


def longest_ns(report: dict[str, Any], start: str, end: str) -> float:
    for path in report["critical_paths"]:
        if (clock_name(path["from"]), clock_name(path["to"])) == (start, end):
            return float(sum(step["delay"] for step in path["path"]))
    sys.exit(f"asi: nextpnr reports no path from {start} to {end}")


def margins(report: dict[str, Any]) -> list[tuple[str, str, float]]:
    """Return a row for each clock and pin: its name, its figures, and its share of spare time."""
    clocks = {clock_name(net): figures for net, figures in report["fmax"].items()}
    rows = [(name, f"{clocks[name]['achieved']:.1f} MHz for {clocks[name]['constraint']:.0f}",
             1 - clocks[name]["constraint"] / clocks[name]["achieved"])
            for name in ("clock", "sck")]

    half_period_ns = 500 / clocks["sck"]["constraint"]
    for name, delay_ns in (("mosi", longest_ns(report, PIN, "posedge sck")),
                           ("miso", longest_ns(report, "negedge sck", PIN) + MISO_ALLOWANCE_NS)):
        rows.append((name, f"{delay_ns:.1f} ns of {half_period_ns:.0f}",
                     1 - delay_ns / half_period_ns))
    return rows


def summarise(path: Path) -> bool:
    report = json.loads(path.read_text())
    print(path.with_suffix(".bin"))
    for name, kind in ("logic cells", "ICESTORM_LC"), ("block RAMs", "ICESTORM_RAM"):
        use = report["utilization"][kind]
        print(f"  {name:12} {use['used']} of {use['available']}")

    met = True
    for name, figures, margin in margins(report):
        print(f"  {name:12} {figures:18} margin {margin:.0%}")
        if margin < 0:
            print(f"asi: {path.stem} misses its timing: {name}, {figures}", file=sys.stderr)
            met = False
    return met


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sys.exit(0 if all([summarise(Path(name)) for name in sys.argv[1:]]) else 1)
