# SPDX-License-Identifier: LGPL-2.1-or-later
"""Input events, with which a program that is slower than the line still sees every change."""
from __future__ import annotations

import errno
import select
from collections import deque
from dataclasses import dataclass

from . import _asi, waiting
from .addresses import address_text
from .enums import EventFlag, EventType, Phase
from .errors import for_reason


@dataclass(frozen=True)
class Event:
    """Something has happened in this cycle, at this time.monotonic_ns()."""

    time_ns: int
    cycle: int


@dataclass(frozen=True)
class Change(Event):
    """An input has a new value, which is None if it has become invalid.

    `name` is the name by which the input was asked for, and `address` is that of its slave.
    """

    name: str
    address: str
    value: int | None


@dataclass(frozen=True)
class PhaseChange(Event):
    """The master has entered another phase."""

    phase: Phase


@dataclass(frozen=True)
class Gap(Event):
    """Changes may be missing here, because the queue was full or the host has missed cycles."""

    overrun: bool


class Events:
    """A queue of events, for `for` and `async for`. It fills from the moment that it is made."""

    def __init__(self, device: _asi.Device, points: dict[str, tuple[int, int, int]],
                 depth: int) -> None:
        self._device = device
        self._points = points
        self._ready: deque[Event] = deque()
        # The kernel's event says whether a slave is valid, but not whether that is news.
        self._valid = _asi.Snapshot(device)._valid
        device.watch(sum({1 << address for address, _, _ in points.values()}), depth)

    def __enter__(self) -> Events:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __iter__(self) -> Events:
        return self

    def __next__(self) -> Event:
        return self.get()

    def __aiter__(self) -> Events:
        return self

    async def __anext__(self) -> Event:
        await waiting.let_others_run()
        while not self._fill(0):
            await waiting.ready(self._device.fileno(), select.EPOLLIN, waiting.SLICE_MS)
        return self._ready.popleft()

    def get(self, timeout: float | None = None) -> Event:
        """Return the next event. Raise Timeout if none comes within that many seconds."""
        for timeout_ms in waiting.slices(timeout):
            if self._fill(timeout_ms):
                return self._ready.popleft()
        raise for_reason(errno.ETIMEDOUT, "no event came in time", "timeout")

    def close(self) -> None:
        """Free the queue."""
        self._device.close()

    def _fill(self, timeout_ms: int) -> bool:
        while not self._ready and (event := self._device.next_event(timeout_ms)):
            self._translate(*event)
            timeout_ms = 0
        return bool(self._ready)

    def _translate(self, time_ns: int, cycle: int, kind: int, flags: int, address: int, value: int,
                   changed: int) -> None:
        if kind == EventType.PHASE:
            self._ready.append(PhaseChange(time_ns, cycle, Phase(value)))
        elif kind == EventType.GAP:
            self._ready.append(Gap(time_ns, cycle, bool(flags & EventFlag.OVERRUN)))
        elif kind == EventType.INPUT:
            valid = bool(flags & EventFlag.VALID)
            flipped = valid != bool(self._valid >> address & 1)
            self._valid ^= flipped << address
            self._ready.extend(
                Change(time_ns, cycle, name, address_text(address),
                       (value & mask) >> index if valid else None)
                for name, (slave, index, mask) in self._points.items()
                if slave == address and (flipped or not changed or changed & mask))
