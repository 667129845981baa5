# SPDX-License-Identifier: LGPL-2.1-or-later
"""The enumerations of the kernel's ABI. The headers in <asi/> describe each member."""
from __future__ import annotations

import enum


class _Open(enum.IntEnum):
    """An enumeration to which a newer kernel may add values. Those have no name here."""

    @classmethod
    def _missing_(cls, value: object) -> _Open | None:
        if not isinstance(value, int):
            return None
        member = int.__new__(cls, value)
        member._name_, member._value_ = f"UNKNOWN_{value}", value
        return member


class Phase(_Open):
    """The phases that a master goes through when it starts a line."""

    OFFLINE = 0
    DETECTION = 1
    ACTIVATION = 2
    NORMAL = 3


class Mode(_Open):
    """The operating modes, which decide which slaves the master activates."""

    CONFIGURATION = 0
    PROTECTED = 1


class Flag(enum.IntFlag):
    """The flags that describe the state of a line."""

    CONFIG_OK = 1 << 0
    SLAVE_0 = 1 << 1
    AUTO_ADDRESS_ASSIGN = 1 << 2
    AUTO_ADDRESS_AVAILABLE = 1 << 3
    CONFIGURATION_ACTIVE = 1 << 4
    NORMAL_OPERATION = 1 << 5
    POWER_FAIL = 1 << 6
    OFFLINE_READY = 1 << 7
    PERIPHERAL_FAULT = 1 << 8
    AUTO_ADDRESS_ENABLED = 1 << 9
    DATA_EXCHANGE_ACTIVE = 1 << 10
    OFFLINE = 1 << 11
    PAUSED = 1 << 12
    LOS_TRIPPED = 1 << 13
    WAITING_FOR_CLAIM = 1 << 14
    LOW_VOLTAGE = 1 << 15
    EARTH_FAULT = 1 << 16
    DUPLICATE_ADDRESS = 1 << 17
    MASTER_FAULT = 1 << 18
    GONE = 1 << 19
    CTT_ERROR = 1 << 20
    IDENTITY_OK = 1 << 21
    NO_OUTPUTS = 1 << 22


class List(enum.IntEnum):
    """The lists of addresses that a master keeps."""

    LPS = 0
    LDS = 1
    LAS = 2
    LPF = 3
    LCE = 4
    LCS = 5
    LOS = 6
    MISSING = 7
    SURPLUS = 8
    MISMATCHED = 9
    DUPLICATE = 10
    CLAIMED = 11
    PENDING = 12
    ANALOG = 13
    PROVISIONAL = 14
    SAFETY = 15
    SAFETY_TRIPPED = 16
    WARNING = 17
    UNAVAILABLE = 18
    HELD = 19
    TRIPPED = 20
    UNSTORED = 21


class Capability(enum.IntFlag):
    """The optional features of a master."""

    CYCLE_INTERRUPT = 1 << 0
    SNAPSHOT = 1 << 1
    ATOMIC_CONFIG = 1 << 2
    HOST_WATCHDOG = 1 << 3
    VOLTAGE = 1 << 4
    SYMMETRY = 1 << 5
    EARTH_FAULT = 1 << 6
    DUPLICATE_ADDRESS = 1 << 7
    CALLS = 1 << 8
    CTT1 = 1 << 9
    CTT2_TO_5 = 1 << 10
    SIMULATED = 1 << 11
    LIVE_PROJECTION = 1 << 12
    WAIVERS = 1 << 13
    CALL_RESULTS = 1 << 14
    STORED_CONFIG = 1 << 15
    HOST_WAIT = 1 << 16
    FREE_RUNNING = 1 << 17
    LATE_PARAMETERS = 1 << 18
    NO_LPF = 1 << 19
    TRACE = 1 << 20


class Fault(_Open):
    """The kinds of fault that a line reports."""

    NONE = 0
    SLAVE_LOST = 1
    MISSING = 2
    SURPLUS = 3
    MISMATCHED = 4
    DUPLICATE = 5
    PERIPHERAL = 6
    POWER = 7
    EARTH = 8
    HOST_WATCHDOG = 9
    MASTER = 10
    CLAIM_WATCHDOG = 11


class Option(enum.IntEnum):
    """The options of a master."""

    AUTO_ADDRESS = 0
    NEXT_FREE_ADDRESS = 1
    RESTART_ON_PROTECT = 2
    OFFLINE_ON_ERROR = 3
    OFFLINE_UNCLAIMED = 4
    MEASURE_VOLTAGE = 5
    MEASURE_SYMMETRY = 6
    DETECT_EARTH_FAULT = 7
    DETECT_DUPLICATES = 8
    MIN_CYCLE_US = 9
    HOST_WATCHDOG_MS = 10
    PROVISIONAL_PROFILES = 11
    HOST_WAIT_US = 12


class Check(enum.IntFlag):
    """The checks by which a detected slave is compared with its projection."""

    IO = 1 << 0
    ID = 1 << 1
    ID1 = 1 << 2
    ID2 = 1 << 3
    IDENTITY = 1 << 4


class Failsafe(_Open):
    """What a slave outputs while no running claim drives it."""

    OFF = 0
    VALUE = 1
    HOLD = 2


class SlaveFlag(enum.IntFlag):
    """The flags that describe the state of a slave."""

    DETECTED = 1 << 0
    ACTIVE = 1 << 1
    EXTENDED_ID = 1 << 2
    PERIPHERAL_FAULT = 1 << 3
    PARAMETER_SENT = 1 << 4
    PARAMETER_PENDING = 1 << 5
    PROVISIONAL = 1 << 6
    TRANSPARENT_IN = 1 << 7
    TRANSPARENT_OUT = 1 << 8
    SAFETY = 1 << 9
    CTT_ERROR = 1 << 10


class Counter(enum.IntEnum):
    """The counters of a slave or a line."""

    GOOD = 0
    RETRIED = 1
    NO_REPLY = 2
    FRAMING = 3
    PARITY = 4
    DROPOUTS = 5
    CONFIG_ERRORS = 6
    CYCLES = 7
    POWER_FAILS = 8
    LOW_VOLTAGES = 9
    EARTH_FAULTS = 10
    MISSED_INTERRUPTS = 11
    HOST_WATCHDOGS = 12
    MASTER_FAULTS = 13
    LINK_ERRORS = 14
    CLAIM_WATCHDOGS = 15
    LATE_TABLES = 16


class ClaimState(_Open):
    """The states of a claim."""

    WAITING = 0
    RUNNING = 1
    TRIPPED = 2
    REVOKED = 3
    RELEASED = 4


class Call(enum.IntEnum):
    """The calls that a master can send to a slave."""

    DATA = 0
    WRITE_PARAMETER = 1
    ASSIGN_ADDRESS = 2
    WRITE_ID1 = 3
    DELETE_ADDRESS = 4
    RESET = 5
    READ_IO = 6
    READ_ID = 7
    READ_ID1 = 8
    READ_ID2 = 9
    READ_STATUS = 10
    BROADCAST_RESET = 11


class String(enum.IntEnum):
    """The string transfers of an S-7.4 slave."""

    ID = 0
    DIAGNOSIS = 1
    READ_PARAMETER = 2
    WRITE_PARAMETER = 3


class Service(enum.IntEnum):
    """The acyclic services of a CTT2 slave."""

    READ = 0
    WRITE = 1
    VENDOR_READ = 2
    VENDOR_WRITE = 3
    GROUP_READ = 4
    GROUP_WRITE = 5
    VENDOR_SELECTIVE_READ = 6
    VENDOR_SELECTIVE_WRITE = 7
    GROUP_SELECTIVE_READ = 8
    GROUP_SELECTIVE_WRITE = 9
    VENDOR_BUFFER_READ = 10
    VENDOR_BUFFER_WRITE = 11
    GROUP_BUFFER_READ = 12
    GROUP_BUFFER_WRITE = 13
    VENDOR_EXCHANGE = 14
    GROUP_EXCHANGE = 15


class MonitorState(_Open):
    """The states that a safety monitor reports."""

    OK = 0
    CIRCUIT_1_OFF = 1
    CIRCUIT_2_OFF = 2
    BOTH_OFF = 3
    POWER_ON = 4
    CONFIGURATION = 5
    FATAL = 7


class OpFlag(enum.IntFlag):
    """The flags that modify an operation. The methods take them as keywords."""

    FORCE = 1 << 0
    STORE = 1 << 1
    RESTART = 1 << 2
    NO_RESTART = 1 << 3
    DEFAULTS = 1 << 4
    AUTO_RESUME = 1 << 5
    PARAMETERS = 1 << 6
    DEADLINE = 1 << 7
    POINT_NAMES = 1 << 8
    EVENTS_ONLY = 1 << 9


class Field(enum.IntFlag):
    """The parts of a slave's configuration that can be set by themselves."""

    CODES = 1 << 0
    PROJECTED = 1 << 1
    WAIVED = 1 << 2
    IDENTITY = 1 << 3
    PARAMETER = 1 << 4
    FAILSAFE = 1 << 5
    NAME = 1 << 6


class EventType(enum.IntEnum):
    """The types of the kernel's input events."""

    INPUT = 1
    PHASE = 2
    GAP = 3


class EventFlag(enum.IntFlag):
    """The flags of the kernel's input events."""

    VALID = 1 << 0
    CYCLES_LOST = 1 << 1
    OVERRUN = 1 << 2


class Outcome(_Open):
    """How a call has ended."""

    GOOD = 1
    RETRIED = 2
    NO_REPLY = 3
    FRAMING = 4
    PARITY = 5


class TraceFlag(enum.IntFlag):
    """What a trace says about a call."""

    CYCLIC = 1 << 0
    SEARCH = 1 << 1
    DUPLICATE = 1 << 2
    WATCHDOG = 1 << 3
    UNSURE = 1 << 4
