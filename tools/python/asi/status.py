# SPDX-License-Identifier: LGPL-2.1-or-later
"""What a line reports about itself and its slaves."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import _asi
from .addresses import address_text, list_texts, optional_address_text
from .config import Codes, Identity, SlaveConfig, unpack_slave
from .enums import Capability, Counter, Fault, Flag, List, Mode, MonitorState, Phase, SlaveFlag


@dataclass(frozen=True)
class Info:
    """The facts about a master that never change."""

    capabilities: Capability
    line: int
    driver: str
    serial: str
    parent: str


@dataclass(frozen=True)
class Status:
    """The state of a line at one instant. The members are those of struct asi_status."""

    phase: Phase
    mode: Mode
    flags: Flag
    lists: dict[List, tuple[str, ...]]
    cycle: int
    cycle_time_us: int
    cycle_time_min_us: int
    cycle_time_max_us: int
    fault: Fault
    fault_address: str | None
    fault_time_ns: int
    auto_address: str | None


@dataclass(frozen=True)
class Slave:
    """What is known about one address. The members are those of struct asi_slave_info.

    A member is None where it has no meaning: `codes` without a detected slave, `inactive` (a
    reason) for an active one, and `owner` (a process) without a claim.
    """

    address: str
    config: SlaveConfig
    flags: SlaveFlag
    codes: Codes | None
    identity: Identity | None
    inactive: str | None
    owner: int | None
    parameter: int
    parameter_echo: int | None
    input_bits: int
    output_bits: int
    input_channels: int
    output_channels: int
    outputs: int
    channel_outputs: tuple[int, ...]


@dataclass(frozen=True)
class Counters:
    """The counters of a slave or a line, and the share of its calls that have failed."""

    values: dict[Counter, int]
    error_ppm: int


@dataclass(frozen=True)
class Supply:
    """The voltage and the symmetry of a line. Each is None if it is not measured."""

    voltage_mv: int | None
    symmetry: int | None


@dataclass(frozen=True)
class Circuit:
    """An output circuit of a safety monitor, with the colour of each device that is not green."""

    led: int
    colours: dict[int, int]


@dataclass(frozen=True)
class Monitor:
    """The diagnosis of a safety monitor. It is not a safety function."""

    state: MonitorState
    circuits: tuple[Circuit, ...]


def _reason(number: int) -> str | None:
    return _asi.reason_name(number) if number else None


def unpack_status(raw: dict[str, Any]) -> Status:
    raw.update(
        phase=Phase(raw["phase"]), mode=Mode(raw["mode"]), flags=Flag(raw["flags"]),
        lists=dict(zip(List, map(list_texts, raw["lists"]))), fault=Fault(raw["fault"]),
        fault_address=optional_address_text(raw["fault_address"]),
        auto_address=_reason(raw["auto_address"]))
    return Status(**raw)


def unpack_info_of_slave(address: int, raw: dict[str, Any]) -> Slave:
    flags = SlaveFlag(raw["flags"])
    mask = 0xffff if SlaveFlag.TRANSPARENT_OUT in flags else -1
    sent = raw["channel_outputs"][:raw["output_channels"]]
    raw.update(
        address=address_text(address), config=unpack_slave(raw["config"]), flags=flags,
        codes=Codes(*raw["codes"]) if SlaveFlag.DETECTED in flags else None,
        identity=raw["identity"] and Identity(*raw["identity"]),
        inactive=_reason(raw["inactive"]), owner=raw["owner"] or None,
        parameter_echo=raw["parameter_echo"] if SlaveFlag.PARAMETER_SENT in flags else None,
        channel_outputs=tuple(value & mask for value in sent))
    return Slave(**raw)
