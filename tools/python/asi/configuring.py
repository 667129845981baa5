# SPDX-License-Identifier: LGPL-2.1-or-later
"""The part of a Line that reads and changes the configuration."""
from __future__ import annotations

import re
from collections.abc import Iterable

from . import _asi
from .addresses import SLAVES, address_text, list_texts
from .config import POINT_NUMBERS, Codes, Config, Identity, SlaveConfig, pack_slave, unpack_slave
from .enums import Check, Failsafe, Field, Mode, OpFlag, Option
from .errors import bad_value
from .master import Master, forced

_RESTART = {None: OpFlag(0), True: OpFlag.RESTART, False: OpFlag.NO_RESTART}


class Configuring(Master):
    """Each change is checked as a whole, and is applied completely or not at all."""

    def config(self, *, defaults: bool = False) -> Config:
        """Return the whole configuration, or the one that this master has when it is new."""
        mode, (options, los), packed = _asi.get_config(self._device,
                                                       OpFlag.DEFAULTS if defaults else 0)
        slaves = {address_text(address): unpack_slave(packed[address]) for address in SLAVES}
        config = Config(Mode(mode), dict(zip(Option, options)), list_texts(los),
                        {key: slave for key, slave in slaves.items() if slave != SlaveConfig()})
        for address in () if defaults else SLAVES:
            names = _asi.get_point_names(self._device, address)
            for table, numbers in zip((config.input_names, config.output_names), POINT_NUMBERS):
                table.update((address_text(address) + suffix, names[number])
                             for suffix, number in numbers.items() if names[number])
        return config

    def set_config(self, config: Config, *, restart: bool | None = None, parameters: bool = False,
                   force: bool = False) -> None:
        """Replace the whole configuration. This works in both modes, and does not start the line.

        With parameters=True, slaves whose parameter was written but not stored get their projected
        one again. `restart` is as for set_mode().
        """
        slaves = {self._key(key): pack_slave(slave) for key, slave in config.slaves.items()}
        names = {self._point_key(point, output): name
                 for output, table in enumerate((config.input_names, config.output_names))
                 for point, name in table.items()}
        if len(slaves) + len(names) != (len(config.slaves) + len(config.input_names)
                                        + len(config.output_names)):
            raise bad_value("the configuration has an address twice, such as in '7' and '7A'")
        flags = forced(force) | _RESTART[restart] | (OpFlag.PARAMETERS if parameters else 0)
        _asi.set_config(self._device, config.mode, self._list(config.los),
                        [(Option(option), value) for option, value in config.options.items()],
                        list(slaves.items()), [(*key, name) for key, name in names.items()], flags)
        self._device.forget_names()

    def options(self) -> dict[Option, int]:
        """Return the options that are in force."""
        return dict(zip(Option, _asi.get_options(self._device)[0]))

    def set_option(self, option: Option, value: int, *, force: bool = False) -> None:
        """Change one option."""
        _asi.set_option(self._device, option, value, forced(force))

    def set_mode(self, mode: Mode, *, restart: bool | None = None, force: bool = False) -> None:
        """Switch the mode. `restart` overrides Option.RESTART_ON_PROTECT."""
        _asi.set_mode(self._device, mode, forced(force) | _RESTART[restart])

    def set_los(self, slaves: Iterable[str | int], *, force: bool = False) -> None:
        """Set the addresses at which a configuration error takes the line offline."""
        _asi.set_los(self._device, self._list(slaves), forced(force))

    def set_lps(self, slaves: Iterable[str | int], *, force: bool = False) -> None:
        """Set which addresses are projected. Each must have codes already."""
        _asi.set_lps(self._device, self._list(slaves), forced(force))

    def adopt(self, *, force: bool = False) -> None:
        """Project exactly the slaves that are connected."""
        _asi.adopt(self._device, forced(force))

    def project(self, slave: str | int, codes: Codes | str, *, waived: Check = Check(0),
                identity: Identity | None = None, force: bool = False) -> None:
        """Expect a slave of this type at an address. `codes` may be a profile such as "S-7.A.E"."""
        config = SlaveConfig(codes=Codes.parse(codes) if isinstance(codes, str) else codes,
                             projected=True, waived=waived, identity=identity)
        self._set(slave, config, Field.CODES | Field.PROJECTED | Field.WAIVED | Field.IDENTITY,
                  force)

    def unproject(self, slave: str | int, *, force: bool = False) -> None:
        """Stop expecting a slave at an address."""
        self._set(slave, SlaveConfig(), Field.PROJECTED, force)

    def set_parameter(self, slave: str | int, value: int, *, force: bool = False) -> None:
        """Set the projected parameter, which the slave gets now and whenever it is activated."""
        self._set(slave, SlaveConfig(parameter=value), Field.PARAMETER, force)

    def store_parameters(self) -> None:
        """Make each slave's current parameter its projected one."""
        _asi.store_parameters(self._device)

    def set_failsafe(self, slave: str | int, failsafe: Failsafe, *, bits: int = 0,
                     channels: Iterable[int] = (), force: bool = False) -> None:
        """Set what a slave outputs while nothing drives it. The values are for Failsafe.VALUE."""
        config = SlaveConfig(failsafe=failsafe, failsafe_bits=bits,
                             failsafe_channels=tuple(channels))
        self._set(slave, config, Field.FAILSAFE, force)

    def name_slave(self, slave: str | int, name: str) -> None:
        """Give a slave a name. The empty string removes it."""
        self._set(slave, SlaveConfig(name=name), Field.NAME, False)
        self._device.forget_names()

    def name_input(self, point: str, name: str) -> None:
        """Give an input bit or channel a name. The empty string removes it."""
        self._name_point(point, False, name)

    def name_output(self, point: str, name: str) -> None:
        """Give an output bit or channel a name. The empty string removes it."""
        self._name_point(point, True, name)

    def find_input(self, name: str) -> str:
        """Return an input by its slave's address, such as "5B.2"."""
        return self._point_text(name, False)

    def find_output(self, name: str) -> str:
        """Return an output by its slave's address, such as "5B.2"."""
        return self._point_text(name, True)

    def _point_text(self, name: str, output: bool) -> str:
        address, index, mask = self._device.find_point(name, output)
        if not mask:
            return f"{address_text(address)}:{index}"
        return address_text(address) + (f".{index}" if mask == 1 << index else "")

    def _name_point(self, point: str, output: bool, name: str) -> None:
        _asi.name_point(self._device, *self._point_key(self._point_text(point, output), output),
                        name)
        self._device.forget_names()

    def _set(self, slave: str | int, config: SlaveConfig, fields: Field, force: bool) -> None:
        _asi.set_slave(self._device, self._address(slave), pack_slave(config), fields,
                       forced(force))

    def _key(self, address: str) -> int:
        """A name is not accepted, since it could be meant as the old one or as the new one."""
        if not re.fullmatch(r"([1-9]|[12][0-9]|3[01])[AB]?", str(address), re.I):
            raise bad_value(f"{address!r} is not the address of a slave")
        return self._address(address)

    def _point_key(self, point: str, output: int) -> tuple[int, int]:
        if point[-2:] not in POINT_NUMBERS[output]:
            raise bad_value(f"{point!r} is not one bit or channel, such as '5B.2' or '4:0'")
        return self._key(point[:-2]), POINT_NUMBERS[output][point[-2:]]
