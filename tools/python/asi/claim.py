# SPDX-License-Identifier: LGPL-2.1-or-later
"""Claims, through which a program drives outputs."""
from __future__ import annotations

import select

from . import _asi, waiting
from .addresses import list_texts
from .enums import ClaimState
from .inputs import Cycles, Inputs


class Claim(_asi.Outputs):
    """The right to drive the outputs of some slaves. Line.claim() makes one.

    claim["Motor.0"] = 1 changes an output for the next commit. All outputs start as 0, and keep
    their values until they are changed. The slaves get their fail-safe values when the claim is
    released, when the program ends in any way, and when it does not commit for longer than the
    watchdog.
    """

    __iter__ = None

    def __init__(self, device: _asi.Device, slaves: int, watchdog_ms: int,
                 auto_resume: bool) -> None:
        self._device = device
        self._slaves = slaves
        self._sequence = Inputs(device)._sequence
        # A stopped line has no cycles. The loop goes on at this pace, which feeds the watchdog.
        self._patience_ms = max(1, min(50, watchdog_ms // 4))

    def __enter__(self) -> Claim:
        return self

    def __exit__(self, *exception: object) -> None:
        self.release()

    def __repr__(self) -> str:
        return f"<asi.Claim of {' '.join(self.slaves)}, {self.state.name.lower()}>"

    @property
    def slaves(self) -> tuple[str, ...]:
        """The addresses of the claimed slaves."""
        return list_texts(self._slaves)

    @property
    def state(self) -> ClaimState:
        """Whether the claim is running, has tripped, and so on."""
        return ClaimState(self._status()[0])

    @property
    def held(self) -> tuple[str, ...]:
        """The slaves that were away, and get their fail-safe values until acknowledge()."""
        return list_texts(self._status()[1])

    def commit(self) -> None:
        """Pass all outputs to the kernel together, and feed the watchdog. This does not wait."""
        self._commit()

    def exchange(self) -> Inputs:
        """Commit for the very next cycle, wait for that cycle, and return its inputs.

        If the line has stopped, this returns after at most 50 ms, with invalid inputs.
        """
        self._exchange(self._sequence, self._patience_ms)
        return self._newest()

    async def exchange_async(self) -> Inputs:
        """Do what exchange() does, and let other tasks run meanwhile."""
        if self._exchange(self._sequence, 0):
            await waiting.let_others_run()
        else:
            await waiting.ready(self._fileno(), select.EPOLLPRI, self._patience_ms)
        return self._newest()

    def cycles(self) -> Cycles:
        """Return an endless loop, for `for` or `async for`, that calls exchange() in each round.

        If no output has been set yet, the first round commits nothing. So the slaves go straight
        from their fail-safe values to what the loop's body has computed.
        """
        return Cycles(self._next, self._next_async)

    def acknowledge(self) -> None:
        """Let the outputs reach the slaves again after a trip, or after a slave was away.

        A held slave gets the last commit at once, so first commit outputs that are safe to restart
        with. After a trip, the slaves wait for the next commit.
        """
        self._acknowledge()

    def release(self) -> None:
        """Give the slaves their fail-safe values, and end the claim."""
        self._release()

    def _newest(self) -> Inputs:
        inputs = Inputs(self._device)
        self._sequence = inputs._sequence
        return inputs

    def _next(self, last: Inputs | None) -> Inputs:
        return self.exchange() if last or self._is_written() else self._newest()

    async def _next_async(self, last: Inputs | None) -> Inputs:
        return await self.exchange_async() if last or self._is_written() else self._newest()
