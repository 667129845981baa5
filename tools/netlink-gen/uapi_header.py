# SPDX-License-Identifier: GPL-2.0-only
"""Render include/uapi/asi/netlink.h. Its kernel-doc consists of the spec's doc strings."""
from c_text import aligned, comment_lines, header_file
from family import Enum, Family, upper


def kernel_doc(enum: Enum) -> list[str]:
    """The first paragraph of the enum's doc is its summary, and the rest follows the constants."""
    summary, _, details = enum.doc.strip().partition("\n\n")
    lines = ["/**", *comment_lines(f"enum {enum.name} - {summary}", hanging=True)]
    for constant in enum.constants:
        lines += comment_lines(f"@{constant.name}: {constant.doc}", hanging=True)
    if details:
        lines += [" *", *comment_lines(details)]
    return [*lines, " */"]


def definition(enum: Enum, number_format: str = "d", limit: str | None = None) -> list[str]:
    rows = [(f"\t{each.name}", f"= {each.value:{number_format}},") for each in enum.constants]
    private = ["\t/* private: */", f"\t{limit}"] if limit else []
    return ["", *kernel_doc(enum), f"enum {enum.name} {{", *aligned(rows), *private, "};"]


def header(family: Family) -> str:
    commands = Enum("asi_command", f"The commands of the family.\n\n{family.doc}",
                    [command.constant for command in family.commands])
    attributes = Enum("asi_attribute", family.attributes_doc,
                      [attribute.constant for attribute in family.attributes])

    body = aligned([("#define ASI_FAMILY_NAME", f'"{family.name}"'),
                    ("#define ASI_FAMILY_VERSION", str(family.version)),
                    *((f"#define ASI_MCGRP_{upper(name)}", f'"{name}"') for name in family.groups)])
    body += definition(commands, number_format="#04x")
    body += definition(attributes, limit="__ASI_A_MAX")
    body += ["", "#define ASI_A_MAX (__ASI_A_MAX - 1)"]
    for enum in family.enums:
        body += definition(enum)
    return header_file("AS-Interface: the generic netlink family.", "_UAPI_ASI_NETLINK_H", body,
                       licence="GPL-2.0-only WITH Linux-syscall-note")
