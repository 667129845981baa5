# SPDX-License-Identifier: LGPL-2.1-or-later
"""AS-Interface for control programs.

    with asi.open() as line, line.claim("Motor") as claim:
        for inputs in claim.cycles():
            claim["Motor.0"] = inputs["Door"]

Start with help(asi.Line). asi.testing has a pytest fixture with a simulated line.
"""
from .claim import Claim
from .config import Codes, Config, Identity, SlaveConfig
from .enums import (Call, Capability, Check, ClaimState, Counter, Failsafe, Fault, Flag, List, Mode,
                    MonitorState, Option, Outcome, Phase, Service, SlaveFlag, String, TraceFlag)
from .errors import (BadName, BadValue, Claimed, Error, Gone, InvalidInput, NotPermitted, Revoked,
                     SlaveError, Timeout, Tripped)
from .events import Change, Event, Events, Gap, PhaseChange
from .inputs import Cycles, Inputs
from .line import Line, open
from .status import Circuit, Counters, Info, Monitor, Slave, Status, Supply
from .tracing import Telegram, Trace

__all__ = [
    "BadName", "BadValue", "Call", "Capability", "Change", "Check", "Circuit", "Claim",
    "ClaimState", "Claimed", "Codes", "Config", "Counter", "Counters", "Cycles", "Error", "Event",
    "Events", "Failsafe", "Fault", "Flag", "Gap", "Gone", "Identity", "Info", "Inputs",
    "InvalidInput", "Line", "List", "Mode", "Monitor", "MonitorState", "NotPermitted", "Option",
    "Outcome", "Phase", "PhaseChange", "Revoked", "Service", "Slave", "SlaveConfig", "SlaveError",
    "SlaveFlag", "Status", "String", "Supply", "Telegram", "Timeout", "Trace", "TraceFlag",
    "Tripped", "open",
]
