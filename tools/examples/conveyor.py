# SPDX-License-Identifier: LGPL-2.1-or-later
"""The controller of conveyor.c in Python: carry each box to the end, and wait."""
import sys

import asi

TALL_MM = 300


def control(line: asi.Line) -> None:
    outputs = "Belt", "Green", "Red", "Divert"
    moving = False
    # auto_resume is safe here, as the belt stops whenever a slave is missing.
    with line.claim(*outputs, watchdog=1, auto_resume=True) as claim:
        for inputs in claim.cycles():
            started, arrived = inputs.get("AtStart"), inputs.get("AtEnd")
            height = inputs.get("BoxHeight")
            ready = started is not None and set(claim.slaves) <= set(inputs.valid)

            moving = ready and not arrived and (moving or started == 1)
            claim["Belt"] = moving
            claim["Green"] = ready
            claim["Red"] = not ready
            claim["Divert"] = moving and height is not None and height > TALL_MM


if __name__ == "__main__":
    # However the program ends, even by kill -9, the slaves get their fail-safe values.
    try:
        with asi.open() as conveyor:
            control(conveyor)
    except asi.Error as error:
        sys.exit(f"conveyor: {error}")
