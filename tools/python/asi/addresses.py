# SPDX-License-Identifier: LGPL-2.1-or-later
"""Addresses, which users see as text such as "7B", and the kernel as numbers and bit masks."""
from __future__ import annotations

B = 0x20
NONE = 0xff
# The addresses in the order in which people count them: 1, 1B, 2, 2B and so on.
SLAVES = [number | half for number in range(1, 32) for half in (0, B)]


def address_text(address: int) -> str:
    return f"{address % B}B" if address & B else str(address)


def optional_address_text(address: int) -> str | None:
    return None if address == NONE else address_text(address)


def list_texts(mask: int) -> tuple[str, ...]:
    return tuple(address_text(address) for address in (0, *SLAVES) if mask >> address & 1)
