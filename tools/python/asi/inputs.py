# SPDX-License-Identifier: LGPL-2.1-or-later
"""Snapshots of the inputs."""
from __future__ import annotations

from collections.abc import Awaitable, Callable

from . import _asi
from .addresses import list_texts
from .enums import Flag, Phase


class Inputs(_asi.Snapshot):
    """All inputs of one cycle. They do not change when the next cycle comes.

    inputs["Door"] is the value of a point, and raises InvalidInput if it has none now. get()
    returns None instead. `cycle` counts the cycles, and `time_ns` is on the clock of
    time.monotonic_ns().
    """

    __slots__ = ()
    # Otherwise Python would try to iterate by asking for inputs[0], inputs[1] and so on.
    __iter__ = None

    @property
    def flags(self) -> Flag:
        """The state of the line."""
        return Flag(self._flags)

    @property
    def phase(self) -> Phase:
        """The phase of the master."""
        return Phase(self._phase)

    @property
    def valid(self) -> tuple[str, ...]:
        """The addresses of the slaves whose bits are valid."""
        return list_texts(self._valid)

    @property
    def peripheral_faults(self) -> tuple[str, ...]:
        """The addresses of the slaves that report a peripheral fault."""
        return list_texts(self._lpf)

    def __repr__(self) -> str:
        return f"<asi.Inputs of cycle {self.cycle}, valid: {' '.join(self.valid) or 'none'}>"


class Cycles:
    """The inputs of each cycle, for both `for` and `async for`. It can go on after an exception."""

    def __init__(self, blocking: Callable[[Inputs | None], Inputs],
                 awaiting: Callable[[Inputs | None], Awaitable[Inputs]]) -> None:
        self._blocking = blocking
        self._awaiting = awaiting
        self._last: Inputs | None = None

    def __iter__(self) -> Cycles:
        return self

    def __next__(self) -> Inputs:
        self._last = self._blocking(self._last)
        return self._last

    def __aiter__(self) -> Cycles:
        return self

    async def __anext__(self) -> Inputs:
        self._last = await self._awaiting(self._last)
        return self._last
