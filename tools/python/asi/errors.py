# SPDX-License-Identifier: LGPL-2.1-or-later
"""The exceptions. Each is an Error, which says why something has failed."""
from __future__ import annotations

import errno
from typing import NoReturn

from .addresses import address_text, optional_address_text


class Error(OSError):
    """A call has failed.

    `reason` is the cause, by the name that 'asictl -j' gives it, such as "claimed". It is the same
    in all versions, whereas the message may change. `address` is the slave that the error is
    about, or None.
    """

    reason: str = "none"
    address: str | None = None

    def __str__(self) -> str:
        return self.strerror or super().__str__()


class Claimed(Error):
    """Another program has claimed the slave."""


class Tripped(Error):
    """The claim's watchdog has expired. Its slaves stay safe until Claim.acknowledge()."""


class Revoked(Error):
    """Another claim has taken over slaves of this one, after it had tripped."""


class Gone(Error):
    """There is no such master, or it has been removed."""


class InvalidInput(Error):
    """The input has no current value, for example because its slave is missing."""


class SlaveError(Error):
    """A CTT2 slave has refused a request. `data` is its error object."""

    data: bytes = b""


class BadName(Error, LookupError):
    """The name is unknown or ambiguous, or is not that of such an input or output."""


class BadValue(Error, ValueError):
    """A value, an address or a new name cannot be used there."""


class NotPermitted(Error, PermissionError):
    """The user may not open the master, or it is open only for reading."""


class Timeout(Error, TimeoutError):
    """It did not happen in time."""


_CLASSES: dict[str, type[Error]] = {
    "claimed": Claimed,
    "tripped": Tripped,
    "revoked": Revoked,
    "gone": Gone,
    "invalid-input": InvalidInput,
    "slave-error": SlaveError,
    "unknown-name": BadName,
    "ambiguous-name": BadName,
    "no-point": BadName,
    "bad-address": BadValue,
    "bad-value": BadValue,
    "bad-name": BadValue,
    "bad-length": BadValue,
    "ab-value": BadValue,
    "permission": NotPermitted,
    "timeout": Timeout,
}


def for_reason(number: int, message: str, reason: str, culprit: int = 0xff) -> Error:
    """Make the exception for a failure. The C module calls this too."""
    error = _CLASSES.get(reason, Error)(number, message)
    error.reason = reason
    error.address = optional_address_text(culprit)
    return error


def bad_value(message: str) -> Error:
    return for_reason(errno.EINVAL, message, "bad-value")


def raise_invalid(name: str | int, address: int) -> NoReturn:
    """The C module calls this for an input that has no value."""
    raise for_reason(errno.ENODATA, f"'{name}' has no valid value: slave {address_text(address)} "
                     "is not delivering it", "invalid-input", address)
