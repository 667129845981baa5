# SPDX-License-Identifier: LGPL-2.1-or-later
"""An open line, and its process data."""
from __future__ import annotations

import errno
import functools
import os
import select
import weakref

from . import _asi, waiting
from .addresses import SLAVES, address_text
from .claim import Claim
from .configuring import Configuring
from .errors import BadName, bad_value, for_reason
from .events import Events
from .inputs import Cycles, Inputs
from .managing import Managing
from .tracing import Trace


class Line(Configuring, Managing):
    """An AS-i line with its master. asi.open() makes one, and threads may share it.

    A point is named as in asictl: "Door", "Gate.2", "5B.2", the channel "4:0", or all bits of a
    slave with "Gate". Each name is looked up once. If another program renames things later, the
    name keeps its meaning here.
    """

    def __init__(self, device: str | os.PathLike[str] | None = None, *,
                 read_only: bool = False) -> None:
        super().__init__(None if device is None else os.fspath(device), read_only)
        self._claims: weakref.WeakSet[Claim] = weakref.WeakSet()

    def __enter__(self) -> Line:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<asi.Line {self.name}>"

    def close(self) -> None:
        """Release the claims that were made here, and close the master. The line keeps running."""
        for claim in list(self._claims):
            claim.release()
        self._device.close()

    def read(self) -> Inputs:
        """Return the newest inputs, without a system call."""
        return Inputs(self._device)

    def wait(self, after: Inputs | None = None, timeout: float | None = None) -> Inputs:
        """Return inputs that are newer than `after`, or than the present ones.

        A stopped line has none. Timeout is raised after that many seconds.
        """
        sequence = (after or self.read())._sequence
        for timeout_ms in waiting.slices(timeout):
            if self._device.wait(sequence, timeout_ms):
                return self.read()
        raise for_reason(errno.ETIMEDOUT, "no cycle came in time", "timeout")

    def cycles(self) -> Cycles:
        """Return an endless loop, for `for` or `async for`, over the newest inputs.

        It starts with the present ones. It skips cycles if its body is slower than the line, and
        waits while the line is stopped.
        """
        return Cycles(self._next, functools.partial(self._next_async, self._reopen()))

    def events(self, *points: str, depth: int = 256) -> Events:
        """Queue each change of these input bits or slaves, or else of all slaves, from now on."""
        found = {name: self._device.find_point(name, False) for name in points}
        for name, (_, _, mask) in found.items():
            if not mask:
                raise bad_value(f"'{name}' is a channel, and only bits have events")
        everything = {address_text(address): (address, 0, 0xff) for address in SLAVES}
        return Events(self._reopen(), found or everything, depth)

    def trace(self, depth: int = 1024) -> Trace:
        """Queue each call on the wire from now on, with room for `depth` cycles."""
        return Trace(self._device.trace(depth))

    def claim(self, *slaves: str | int, watchdog: float = 0.2, auto_resume: bool = False) -> Claim:
        """Claim the outputs of some slaves. The name of an output stands for its whole slave.

        `watchdog` is the longest time between two commits, in seconds. A slave that was away is
        held until Claim.acknowledge(), unless `auto_resume` is set.
        """
        if not slaves:
            raise bad_value("claim() needs at least one slave")
        claim = Claim(self._device, sum({1 << self._owner_of(name) for name in slaves}),
                      waiting.milliseconds(watchdog, "the watchdog", 0.005, 3600), auto_resume)
        self._claims.add(claim)
        return claim

    def _owner_of(self, name: str | int) -> int:
        try:
            return self._device.find_point(name, True)[0]
        except BadName as error:
            # A slave that has channels but no output bits is not found as a point.
            if error.reason != "no-point" or error.address is None:
                raise
            try:
                return self._address(name)
            except BadName:
                raise error from None

    def _reopen(self) -> _asi.Device:
        """The kernel keeps one queue, and one notion of what is new, for each open file."""
        device = _asi.Device(self.name, True)
        # This raises Gone if our master was removed, in which case the name may be another's now.
        _asi.get_info(self._device)
        return device

    def _next(self, last: Inputs | None) -> Inputs:
        return self.wait(last) if last else self.read()

    async def _next_async(self, device: _asi.Device, last: Inputs | None) -> Inputs:
        await waiting.let_others_run()
        while last and self.read()._sequence == last._sequence:
            if not device.wait(last._sequence, 0):
                await waiting.ready(device.fileno(), select.EPOLLPRI, waiting.SLICE_MS)
        return self.read()


def open(device: str | os.PathLike[str] | None = None, *, read_only: bool = False) -> Line:
    """Open a master such as "asi0", or else that of $ASI_DEVICE, or else the only one."""
    return Line(device, read_only=read_only)
