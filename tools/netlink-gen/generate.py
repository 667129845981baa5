#!/usr/bin/python3 -B
# SPDX-License-Identifier: GPL-2.0-only
"""Generate the netlink header and tables from Documentation/netlink/specs/asi.yaml.

usage: generate.py [--check] [SOURCE-TREE]

"make netlink" runs this. The results are checked in, so that building needs no Python. With
--check nothing is written: the differences are printed, and the exit status is 1 if there are any.

The kernel's own generator, tools/net/ynl/pyynl/ynl_gen_c.py, cannot produce these files:

- It refuses any spec that is not dual-licensed under GPL-2.0 and BSD-3-Clause, and writes that
  licence into its output. This alone rules it out for the UAPI header.
- Its policies check the range of every attribute that has an enum. Netlink would then refuse a bad
  value by itself, without the reason and the culprit that the operation replies with.
- Its table of commands is const, but the module parameter restrict_netlink changes the flags in
  it. By default the table also consists of struct genl_split_ops, which Linux 6.1 does not have.
- It has nothing like the field tables, which map attributes to the members of a structure.
"""
import argparse
import difflib
import sys
from pathlib import Path

import field_tables
import kernel_tables
import uapi_header
from family import Family, SpecError, load_family

NETLINK = "drivers/asi/core/netlink"


def render(family: Family) -> dict[str, str]:
    """Return the text of each generated file, by its path in the source tree."""
    return {
        "include/uapi/asi/netlink.h": uapi_header.header(family),
        f"{NETLINK}/commands.c": kernel_tables.commands_source(family),
        f"{NETLINK}/commands.h": kernel_tables.commands_header(family),
        f"{NETLINK}/fields.c": field_tables.source(family),
        f"{NETLINK}/policy.c": kernel_tables.policy_source(family),
        f"{NETLINK}/policy.h": kernel_tables.policy_header(),
    }


def main() -> int:
    parser = argparse.ArgumentParser(description="Generate the netlink header and tables.")
    parser.add_argument("--check", action="store_true", help="only compare; write nothing")
    parser.add_argument("tree", nargs="?", type=Path, default=Path(__file__).resolve().parents[2])
    options = parser.parse_args()
    try:
        files = render(load_family(options.tree))
    except (SpecError, OSError) as error:
        print(f"netlink-gen: {error}", file=sys.stderr)
        return 2

    status = 0
    for name, text in files.items():
        path = options.tree / name
        present = path.read_text(encoding="utf-8") if path.exists() else ""
        if present == text:
            continue
        if options.check:
            print(f'{name} is out of date; run "make netlink"')
            sys.stdout.writelines(difflib.unified_diff(
                present.splitlines(keepends=True), text.splitlines(keepends=True),
                name, "generated"))
            status = 1
        else:
            path.write_text(text, encoding="utf-8")
            print(f"  GEN     {name}")
    return status


if __name__ == "__main__":
    sys.exit(main())
