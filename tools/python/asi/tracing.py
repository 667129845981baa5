# SPDX-License-Identifier: LGPL-2.1-or-later
"""The calls on the wire, as 'asictl trace' shows them."""
from __future__ import annotations

import errno
import os
import select
import struct
from collections import deque
from dataclasses import dataclass

from . import waiting
from .addresses import address_text
from .enums import Call, Outcome, TraceFlag
from .errors import for_reason
from .events import Event, Gap

# These are from <asi/trace.h>: struct asi_trace_record, with its head and its calls.
_RECORD_SIZE = 512
_HEAD = struct.Struct("=QQBB14x")
_CALL = struct.Struct("=H6B4x")
_LOSS = struct.Struct("=16xB")
_CYCLE, _GAP, _OVERRUN = 1, 3, 1


@dataclass(frozen=True)
class Telegram(Event):
    """A call and its reply. `value` is the bits on the wire, where an output that is on is 0."""

    address: str
    call: Call
    value: int
    reply: int
    outcome: Outcome
    flags: TraceFlag


class Trace:
    """A queue of telegrams and gaps, for `for`. It fills from the moment that it is made."""

    def __init__(self, fd: int) -> None:
        self._file = os.fdopen(fd, "rb", buffering=0)
        self._ready: deque[Event] = deque()

    def __enter__(self) -> Trace:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __iter__(self) -> Trace:
        return self

    def __next__(self) -> Event:
        return self.get()

    def get(self, timeout: float | None = None) -> Event:
        """Return the next Telegram or Gap. Raise Timeout if none comes within that many seconds."""
        poller = select.poll()
        poller.register(self._file, select.POLLIN)
        for timeout_ms in waiting.slices(timeout):
            if self._fill() or (poller.poll(timeout_ms) and self._fill()):
                return self._ready.popleft()
        raise for_reason(errno.ETIMEDOUT, "no call came in time", "timeout")

    def close(self) -> None:
        """End the trace."""
        self._file.close()

    def _fill(self) -> bool:
        try:
            while not self._ready and (record := self._file.read(_RECORD_SIZE)):
                self._translate(record)
        except OSError as error:
            if error.errno != errno.ENODEV:
                raise
            raise for_reason(errno.ENODEV, "the master has been removed", "gone") from None
        return bool(self._ready)

    def _translate(self, record: bytes) -> None:
        time_ns, cycle, kind, count = _HEAD.unpack_from(record)
        if kind == _GAP:
            cause, = _LOSS.unpack_from(record, _HEAD.size)
            self._ready.append(Gap(time_ns, cycle, cause == _OVERRUN))
        elif kind == _CYCLE:
            self._ready.extend(
                Telegram(time_ns - 1000 * ago_us, cycle, address_text(address), Call(call), value,
                         reply, Outcome(outcome), TraceFlag(flags))
                for ago_us, address, call, value, reply, outcome, flags
                in _CALL.iter_unpack(record[_HEAD.size:][:count * _CALL.size]))
