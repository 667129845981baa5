# SPDX-License-Identifier: GPL-2.0-only
"""Find the function at an address of a guest's kernel, which must have booted with nokaslr."""
import bisect
import re
import subprocess
from pathlib import Path

FIRST_KERNEL_ADDRESS = 1 << 63
FUNCTION = re.compile(r"^(\w+) .* F \.text\s+(\w+) (\S+)$", re.MULTILINE)


class Symbols:
    """The symbols of one guest: the kernel's from "symbols", our modules' from "modules"."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        table = directory / "symbols"
        rows = (row.split() for row in table.read_text().splitlines()) if table.exists() else ()
        self.kernel = sorted((int(row[0], 16), row[2]) for row in rows if len(row) == 3)
        # pulse prints a module's address each time it is loaded; the last one counts.
        told = re.findall(r"module (\w+) (0x\w+)", (directory / "pulse").read_text())
        self.modules = {name: int(address, 16) for name, address in told}

    def in_module(self, module: str, offset: int) -> str | None:
        file = self.directory / "modules" / f"{module.replace('_', '-')}.ko"
        table = subprocess.run(["objdump", "-t", file], capture_output=True, text=True).stdout
        for start, size, name in FUNCTION.findall(table):
            if 0 <= offset - int(start, 16) < int(size, 16):
                return f"{name}+{offset - int(start, 16):#x} [{module}]"
        return None

    def name(self, address: int) -> str:
        if address < FIRST_KERNEL_ADDRESS:
            return "user space or firmware"
        after = bisect.bisect(self.kernel, address, key=lambda symbol: symbol[0])
        if 0 < after < len(self.kernel):
            start, name = self.kernel[after - 1]
            # Some kernels have their per-CPU data as symbols at address 0.
            if start >= FIRST_KERNEL_ADDRESS:
                return f"{name}+{address - start:#x}"
        for module, base in self.modules.items():
            if place := self.in_module(module, address - base):
                return place
        return f"{address:#x}"
