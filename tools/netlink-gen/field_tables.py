# SPDX-License-Identifier: GPL-2.0-only
"""Render fields.c, the tables that map attributes to members. fields.h describes their format."""
from c_text import initializer, source_file
from family import MEMBERS, Attribute, Command, Family, Mapping, lower, upper

# The code around the tables handles these, unless members.yaml maps them to a member.
COMMON_ATTRIBUTES = ("master", "op-flags")


def count_constant(attribute: Attribute) -> str:
    """The numbers of "lists" are ASI_LIST_COUNT, and the strings of "points" are ASI_POINTS."""
    if attribute.size is None:
        return f"ASI_{upper(str(attribute.nested_set))}"
    return f"ASI_{upper(str(attribute.nested_set).removesuffix('s'))}_COUNT"


def encoding(attribute: Attribute, mapping: Mapping) -> list[str]:
    """The initializers of asi_field.kind and asi_field.count."""
    if attribute.type == "string":
        return [".kind = ASI_KIND_STRING"]
    if attribute.type == "binary" and attribute.size is None:
        return [".kind = ASI_KIND_DATA", f".count = offsetof(struct {mapping.struct}, length)"]
    if attribute.elements:
        kind = ("NAMES" if attribute.size is None else
                "SPARSE" if attribute.name in mapping.sparse else "ARRAY")
        return [f".kind = ASI_KIND_{kind}", f".count = {count_constant(attribute)}"]
    if attribute.type == "nest":
        return [f".kind = ASI_KIND_{upper(attribute.name)}S", ".count = ASI_ADDRESSES"]
    return []


def field(attribute: Attribute, mapping: Mapping, is_request: bool) -> list[str]:
    member = mapping.members.get(attribute.name, lower(attribute.name))
    # The member of a nest is an array, unless it only points to one.
    if attribute.type == "nest" and attribute.name != "named-slave":
        member += "[0]"
    items = [attribute.constant.name,
             f"SIZED({mapping.struct}, {member}, {attribute.size})" if attribute.size else
             f"MEMBER({mapping.struct}, {member})",
             *encoding(attribute, mapping)]
    if is_request and attribute.name in mapping.required:
        items.append(".required = true")
    if attribute.name in mapping.present_if:
        items.append(f".bit = {mapping.present_if[attribute.name]}")
    return initializer(items)


class Tables:
    """Collects the definitions of the tables. Messages with identical fields share one table."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.names: dict[tuple[str, ...], str] = {}

    def add(self, name: str, attributes: list[Attribute], mapping: Mapping, *, is_request: bool,
            exported: bool = False) -> str | None:
        """Return the name of the table for these attributes, or None if it would be empty."""
        rows = tuple(line for attribute in attributes
                     if attribute.name not in COMMON_ATTRIBUTES or attribute.name in mapping.members
                     for line in field(attribute, mapping, is_request))
        if not rows:
            return None
        if exported or rows not in self.names:
            self.names[rows] = name
            self.lines += [f"{'' if exported else 'static '}const struct asi_field {name}[] = {{",
                           *rows, "\t{}", "};", ""]
        return self.names[rows]


def message(tables: Tables, command: Command) -> list[str]:
    """Add the tables of a command, and return its entry in asi_messages."""
    members = []
    for direction, attributes in ("request", command.request or []), ("reply", command.reply):
        table = tables.add(f"{lower(command.name)}_{direction}", attributes, command.mapping,
                           is_request=direction == "request")
        if table:
            members.append(f"\t\t.{direction} = {table},")
    return [f"\t[{command.constant.name}] = {{", *members, "\t},"] if members else []


def source(family: Family) -> str:
    tables, messages = Tables(), []
    for subset in family.subsets:
        tables.add(f"asi_{lower(subset.name)}_fields", subset.attributes, subset.mapping,
                   is_request=True, exported=True)
    for command in family.commands:
        if command.request is None:
            tables.add(f"{command.mapping.struct}_fields", command.reply, command.mapping,
                       is_request=False, exported=True)
        else:
            messages += message(tables, command)

    counts = [f"static_assert({count_constant(attribute)} == {attribute.elements}, "
              f'"the netlink spec has another number of {attribute.nested_set}");'
              for attribute in family.attributes if attribute.elements]
    return source_file(
        "The field tables, which map each netlink attribute to a member of a structure. The names "
        f"of the members come from {MEMBERS}.",
        ['#include "field-macros.h"', '#include "fields.h"', "", *counts, "", *tables.lines,
         "const struct asi_message asi_messages[] = {", *messages, "};"])
