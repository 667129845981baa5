# SPDX-License-Identifier: LGPL-2.1-or-later
"""The part of a Line that talks to single slaves: parameters, addresses and transfers."""
from __future__ import annotations

import errno
from collections.abc import Iterable

from . import _asi, addresses, waiting
from .config import four_channels
from .enums import Call, MonitorState, OpFlag, Service, String
from .errors import SlaveError, bad_value
from .master import Master, forced
from .status import Circuit, Monitor

_PARAMETER_PENDING = 0x100
_TRANSFER_MAX = 600


class Managing(Master):
    """A transfer can take many seconds. Its time-out counts seconds on the wire."""

    def write_parameter(self, slave: str | int, value: int, *, store: bool = False,
                        force: bool = False) -> int | None:
        """Send a parameter. Return the echo, or None if it is kept until the slave is active."""
        echo = _asi.write_parameter(self._device, self._address(slave), value,
                                    forced(force) | (OpFlag.STORE if store else 0))
        return None if echo == _PARAMETER_PENDING else echo

    def set_address(self, slave: str | int, new: str | int | None = None, *,
                    force: bool = False) -> str:
        """Give a slave another address, or the lowest free one, and return that."""
        target = addresses.NONE if new is None else self._address(new)
        return addresses.address_text(
            _asi.set_address(self._device, self._address(slave), target, forced(force)))

    def write_id1(self, slave: str | int, value: int, *, force: bool = False) -> None:
        """Write a slave's extended ID code 1."""
        _asi.write_id1(self._device, self._address(slave), value, forced(force))

    def call(self, call: Call, slave: str | int, value: int = 0, *, force: bool = False) -> int:
        """Send a single master call, for diagnosis, and return the reply."""
        return _asi.master_call(self._device, call, self._address(slave), value, forced(force))

    def read_string(self, slave: str | int, string: String, *, timeout: float = 120,
                    force: bool = False) -> bytes:
        """Read the ID, diagnosis or parameter string of an S-7.4 slave."""
        if string == String.WRITE_PARAMETER:
            raise bad_value("write_string() writes the parameter string")
        return _asi.transfer_string(*self._transfer(slave, timeout, force), string, b"")

    def write_string(self, slave: str | int, data: bytes, *, timeout: float = 120,
                     force: bool = False) -> None:
        """Write the parameter string of an S-7.4 slave."""
        _asi.transfer_string(*self._transfer(slave, timeout, force), String.WRITE_PARAMETER, data)

    def write_inverter(self, slave: str | int, values: Iterable[int], parameter: int, *,
                       timeout: float = 120, force: bool = False) -> None:
        """Send four values and a parameter to an S-7.4 slave. They have no fail-safe values."""
        _asi.transfer_inverter(*self._transfer(slave, timeout, force), four_channels(values),
                               parameter)

    def ctt2(self, slave: str | int, service: Service, index: int, data: bytes = b"", *,
             subindex: int = 0, read_length: int = 0, timeout: float = 120,
             force: bool = False) -> bytes:
        """Read or write an object of a CTT2 slave, and return what was read."""
        refused, reply = _asi.transfer_ctt2(*self._transfer(slave, timeout, force), service, index,
                                            subindex, read_length, data)
        if not refused:
            return reply
        error = SlaveError(errno.EREMOTEIO, f"the slave refused, with the error {reply.hex()}")
        error.reason, error.address, error.data = "slave-error", self.address(slave), reply
        raise error

    def read_monitor(self, slave: str | int, *, timeout: float = 120,
                     force: bool = False) -> Monitor:
        """Read the diagnosis of a safety monitor. Be sure that the slave is one."""
        state, circuits = _asi.transfer_monitor(*self._transfer(slave, timeout, force))
        return Monitor(MonitorState(state), tuple(Circuit(led, dict(zip(devices, colours)))
                                                  for led, devices, colours in circuits))

    def _transfer(self, slave: str | int, timeout: float,
                  force: bool) -> tuple[_asi.Device, int, int, int]:
        timeout_ms = waiting.milliseconds(timeout, "the time-out", 0.001, _TRANSFER_MAX)
        return self._device, self._address(slave), timeout_ms, forced(force)
