# SPDX-License-Identifier: LGPL-2.1-or-later
"""The part of a Line that asks about the line, and starts and stops it."""
from __future__ import annotations

from collections.abc import Iterable

from . import _asi, addresses
from .enums import Capability, Counter, List, OpFlag
from .errors import bad_value
from .status import Counters, Info, Slave, Status, Supply, unpack_info_of_slave, unpack_status


def forced(force: bool) -> OpFlag:
    return OpFlag.FORCE if force else OpFlag(0)


class Master:
    """A slave is given by its name or its address, such as "Gate", "7B" or 7.

    With force=True, an operation may disturb slaves that another program has claimed. That needs
    CAP_NET_ADMIN. libasi(3) describes each operation and its errors in full.
    """

    def __init__(self, device: str | None, read_only: bool) -> None:
        self._device = _asi.Device(device, read_only)
        self.name = f"asi{_asi.find(device)}"

    def address(self, slave: str | int) -> str:
        """Return the address of a slave."""
        return addresses.address_text(self._address(slave))

    def info(self) -> Info:
        """Return the facts about the master that never change."""
        capabilities, line, driver, serial, parent = _asi.get_info(self._device)
        return Info(Capability(capabilities), line, driver, serial, parent)

    def status(self) -> Status:
        """Return the state of the line."""
        return unpack_status(_asi.get_status(self._device))

    def slave(self, slave: str | int) -> Slave:
        """Return what is known about one address."""
        address = self._address(slave)
        return unpack_info_of_slave(address, _asi.get_slave(self._device, address))

    def slaves(self) -> list[Slave]:
        """Return what is known about each slave that is detected or projected."""
        lists = _asi.get_status(self._device)["lists"]
        return [self.slave(each)
                for each in addresses.list_texts(lists[List.LDS] | lists[List.LPS])]

    def counters(self, slave: str | int | None = None) -> Counters:
        """Return the counters of a slave, or of the whole line. Reading does not clear them."""
        address = addresses.NONE if slave is None else self._address(slave)
        values, error_ppm = _asi.get_counters(self._device, address)
        return Counters(dict(zip(Counter, values)), error_ppm)

    def reset_counters(self, *slaves: str | int) -> None:
        """Reset the counters of these slaves, or all counters if none is given."""
        _asi.reset_counters(self._device, self._list(slaves))

    def supply(self) -> Supply:
        """Return the voltage and the symmetry of the line."""
        return Supply(*_asi.get_supply(self._device))

    def online(self) -> None:
        """Start the line, and wait until it runs."""
        _asi.online(self._device)

    def offline(self, *, force: bool = False) -> None:
        """Give the slaves their fail-safe values, and stop the line."""
        _asi.offline(self._device, forced(force))

    def pause(self, *, force: bool = False) -> None:
        """Give the slaves their fail-safe values, and pause data exchange."""
        _asi.pause(self._device, forced(force))

    def resume(self) -> None:
        """End a pause."""
        _asi.resume(self._device)

    def acknowledge(self) -> None:
        """Restart a line that a configuration error took offline. This is not about claims."""
        _asi.acknowledge(self._device)

    def _address(self, slave: str | int) -> int:
        if isinstance(slave, str):
            return self._device.find_slave(slave)
        if not 0 <= slave < addresses.B:
            raise bad_value(f"{slave} is not an address; write that of a B slave as in '7B'")
        return slave

    def _list(self, slaves: Iterable[str | int]) -> int:
        if isinstance(slaves, str):
            raise TypeError(f"a list of slaves is needed here, such as [{slaves!r}]")
        return sum({1 << self._address(slave) for slave in slaves})
