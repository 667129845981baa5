# SPDX-License-Identifier: GPL-2.0-only
"""Render the two tables that generic netlink itself reads: the policy and the commands."""
from c_text import aligned, header_file, source_file
from family import SPEC, Attribute, Command, Family, SpecError, upper

POLICY = "const struct nla_policy asi_netlink_policy[ASI_A_MAX + 1]"
POLICY_PURPOSE = "The netlink policy, which lists the attributes that a request may contain."
COMMANDS_PURPOSE = "The table of netlink commands, with their handlers and permissions."


def policy_of(attribute: Attribute) -> str:
    if attribute.type == "string" and attribute.size:
        return f"{{ .type = NLA_NUL_STRING, .len = {attribute.size - 1} }}"
    if attribute.type == "binary" and attribute.size:
        return f"NLA_POLICY_EXACT_LEN({attribute.size})"
    if attribute.type == "nest":
        return "{ .type = NLA_NESTED }"
    return f"{{ .type = NLA_{attribute.type.upper()} }}"


def request_attributes(family: Family) -> list[Attribute]:
    """The attributes that occur in any request, directly or inside a nest."""
    used = {attribute for command in family.commands
            for attribute in (command.request or []) + (command.dump_request or [])}
    for subset in family.subsets:
        if any(attribute.nested_set == subset.name for attribute in used):
            used.update(subset.attributes)
    return [attribute for attribute in family.attributes if attribute in used]


def policy_source(family: Family) -> str:
    rows = [(f"\t[{attribute.constant.name}]", f"= {policy_of(attribute)},")
            for attribute in request_attributes(family)]
    return source_file(
        f"{POLICY_PURPOSE} Netlink refuses all others. The policy checks only types and lengths: "
        "attributes.c checks the contents of nests, and each operation checks its values.",
        ['#include "policy.h"', "", f"{POLICY} = {{", *aligned(rows), "};"])


def policy_header() -> str:
    return header_file(POLICY_PURPOSE, "ASI_CORE_NETLINK_POLICY_H",
                       ["#include <asi/netlink.h>", "#include <net/netlink.h>", "",
                        f"extern {POLICY};"])


def names(attributes: list[Attribute] | None) -> list[str]:
    return [attribute.name for attribute in attributes or []]


def handlers(command: Command) -> dict[str, str]:
    """Choose the functions of request.c and dump.c by the attributes that the requests have."""
    request, dump_request = names(command.request), names(command.dump_request)
    doit = {"doit": "asi_netlink_do_on_master" if "master" in request else
            "asi_netlink_do_without_master"}
    if command.dump_request is None:
        return doit
    if (request, dump_request) == (["master"], []):
        return doit | {"dumpit": "asi_netlink_dump_masters"}
    if (request, dump_request) == (["master", "address"], ["master"]):
        return doit | {"start": "asi_netlink_dump_addresses_start",
                       "dumpit": "asi_netlink_dump_addresses",
                       "done": "asi_netlink_dump_addresses_done"}
    raise SpecError(f"{SPEC}: {command.name} dumps neither all masters nor all addresses of one")


def requests(family: Family) -> list[Command]:
    return [command for command in family.commands if command.request is not None]


def commands_declaration(family: Family) -> str:
    return f"struct genl_ops asi_netlink_commands[{len(requests(family))}]"


def commands_source(family: Family) -> str:
    body = ["#include <asi/netlink.h>", "", '#include "commands.h"', '#include "dump.h"',
            '#include "request.h"', "",
            "/* Not const, because the module parameter restrict_netlink adds to the flags. */",
            f"{commands_declaration(family)} __ro_after_init = {{"]
    for command in requests(family):
        members = {"cmd": command.constant.name} | handlers(command)
        if command.flags:
            members["flags"] = " | ".join(f"GENL_{upper(flag)}" for flag in command.flags)
        rows = [(f"\t\t.{member}", f"= {value},") for member, value in members.items()]
        body += ["\t{", *aligned(rows), "\t},"]
    return source_file(COMMANDS_PURPOSE, [*body, "};"])


def commands_header(family: Family) -> str:
    return header_file(COMMANDS_PURPOSE, "ASI_CORE_NETLINK_COMMANDS_H",
                       ["#include <net/genetlink.h>", "",
                        f"extern {commands_declaration(family)};"])
