# SPDX-License-Identifier: LGPL-2.1-or-later
"""The configuration of a line, and how it is passed to and from the C module."""
from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from .enums import Check, Failsafe, Mode, Option
from .errors import bad_value

if TYPE_CHECKING:
    from ._asi import _SlaveConfig

CHANNELS = 4
NO_CODES = (0xf, 0xf, 0xf, 0xf)
ID_AB = 0xa


class Codes(NamedTuple):
    """The four codes that identify the type of a slave."""

    io: int
    id: int
    id1: int
    id2: int

    @classmethod
    def parse(cls, profile: str, id1: int | None = None) -> Codes:
        """Convert a profile such as "S-7.A.E". ID1 is 7 for an A/B slave, or else 15."""
        match = re.fullmatch(r"(?:S-)?([0-9A-F])\.([0-9A-F])(?:\.([0-9A-F]))?", profile, re.I)
        if not match:
            raise bad_value(f"{profile!r} is not a profile such as S-7.A.E")
        io, id_code, id2 = (int(digit or "F", 16) for digit in match.groups())
        default_id1 = 7 if id_code == ID_AB else 0xf
        return cls(io, id_code, default_id1 if id1 is None else id1, id2)

    @property
    def profile(self) -> str:
        """The profile, such as "S-7.A.E". It does not include ID1."""
        return f"S-{self.io:X}.{self.id:X}.{self.id2:X}"


class Identity(NamedTuple):
    """The identification that an S-7.4 or CTT2 slave gives of itself."""

    vendor: int
    device: int
    layout: int


@dataclass
class SlaveConfig:
    """The configuration of one address. The defaults are those of an unused one."""

    name: str = ""
    codes: Codes | None = None
    projected: bool = False
    waived: Check = Check(0)
    identity: Identity | None = None
    parameter: int = 15
    failsafe: Failsafe = Failsafe.OFF
    failsafe_bits: int = 0
    failsafe_channels: tuple[int, ...] = (0,) * CHANNELS


@dataclass
class Config:
    """The whole configuration of a line. Whatever is left out has its default.

    `slaves` is indexed by address, and `input_names` and `output_names` by points such as "5B.2"
    and "4:0".
    """

    mode: Mode = Mode.CONFIGURATION
    options: dict[Option, int] = field(default_factory=dict)
    los: tuple[str, ...] = ()
    slaves: dict[str, SlaveConfig] = field(default_factory=dict)
    input_names: dict[str, str] = field(default_factory=dict)
    output_names: dict[str, str] = field(default_factory=dict)


def four_channels(values: Iterable[int]) -> tuple[int, ...]:
    """Pad with zeros. A transparent channel may be given without a sign."""
    signed = [value - 0x10000 if 0x8000 <= value <= 0xffff else value for value in values]
    if len(signed) > CHANNELS:
        raise bad_value(f"a slave has at most {CHANNELS} channels, and not {len(signed)}")
    return (*signed, *[0] * (CHANNELS - len(signed)))


def unpack_slave(packed: _SlaveConfig) -> SlaveConfig:
    name, codes, projected, waived, identity, parameter, failsafe, bits, channels = packed
    return SlaveConfig(name, None if codes == NO_CODES else Codes(*codes), bool(projected),
                       Check(waived), Identity(*identity) if identity else None, parameter,
                       Failsafe(failsafe), bits, channels)


def pack_slave(slave: SlaveConfig) -> _SlaveConfig:
    return (slave.name, slave.codes or NO_CODES, slave.projected, slave.waived, slave.identity,
            slave.parameter, slave.failsafe, slave.failsafe_bits,
            four_channels(slave.failsafe_channels))


# For inputs and for outputs: what follows an address in a point, and that point's number.
POINT_NUMBERS = [
    {f".{bit}": first_bit + bit for bit in range(8)}
    | {f":{channel}": first_channel + channel for channel in range(CHANNELS)}
    for first_bit, first_channel in ((0, 16), (8, 20))
]
