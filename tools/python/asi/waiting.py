# SPDX-License-Identifier: LGPL-2.1-or-later
"""How the package waits, in a thread and under asyncio."""
from __future__ import annotations

import math
import select
import time
from collections.abc import Iterator

from .errors import bad_value

# Python runs a signal's handler only between two waits, so Ctrl-C takes at most this long even if
# the signal comes just before a wait, or goes to another thread.
SLICE_MS = 100


def milliseconds(seconds: float, what: str, least: float, most: float) -> int:
    if not least <= seconds <= most:
        raise bad_value(f"{what} is in seconds, from {least:g} to {most:g}, and not {seconds!r}")
    return math.ceil(round(seconds * 1000, 6))


def slices(timeout: float | None) -> Iterator[int]:
    """Yield the lengths of short waits, in milliseconds, until the time-out has passed."""
    deadline = math.inf if timeout is None else time.monotonic() + timeout
    while True:
        left_ms = (deadline - time.monotonic()) * 1000
        yield math.ceil(max(0, min(left_ms, SLICE_MS)))
        if time.monotonic() >= deadline:
            return


async def ready(fd: int, events: int, timeout_ms: int) -> None:
    """Return when poll() reports one of the events for the descriptor, or after the time-out."""
    # Importing asyncio takes longer than the rest of the package, and most programs never use it.
    import asyncio

    loop = asyncio.get_running_loop()
    woken = asyncio.Event()
    # An event loop cannot watch for POLLPRI, but it can watch an epoll that does.
    with select.epoll() as poller:
        poller.register(fd, events)
        loop.add_reader(poller, woken.set)
        timer = loop.call_later(timeout_ms / 1000, woken.set)
        try:
            await woken.wait()
        finally:
            timer.cancel()
            loop.remove_reader(poller)


async def let_others_run() -> None:
    """Without this, a loop that is slower than the line would keep all other tasks waiting."""
    import asyncio

    await asyncio.sleep(0)
