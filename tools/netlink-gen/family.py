# SPDX-License-Identifier: GPL-2.0-only
"""Read the spec, members.yaml and the ioctl definitions into one description of the family."""
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

SPEC = "Documentation/netlink/specs/asi.yaml"
MEMBERS = "tools/netlink-gen/members.yaml"
INTEGER_BYTES = {f"{sign}{8 * size}": size for sign in "us" for size in (1, 2, 4, 8)}
IOCTL = re.compile(r"^#define ASI_IOC_(\w+)\s+_IOWR\(ASI_IOC_MAGIC, (\w+), struct (\w+)\)", re.M)

Yaml = dict[str, Any]


class SpecError(Exception):
    """The input files contradict each other, or ask for something that is not supported."""


def upper(name: str) -> str:
    return name.upper().replace("-", "_")


def lower(name: str) -> str:
    return name.replace("-", "_")


@dataclass(frozen=True)
class Constant:
    """One enumerator of the UAPI header."""

    name: str
    value: int
    doc: str


@dataclass(frozen=True)
class Enum:
    name: str
    doc: str
    constants: list[Constant]


@dataclass(frozen=True)
class Attribute:
    """An attribute of the main set.

    size is the number of bytes that its member must have, or None if the spec leaves that open.
    For a nest of numbers, it is the size of each number, and elements is how many there are. A
    nest of strings has elements, but no size.
    """

    name: str
    constant: Constant
    type: str
    size: int | None
    nested_set: str | None
    elements: int | None


@dataclass(frozen=True)
class Mapping:
    """How the attributes of a command or nest map to a structure; members.yaml explains it."""

    struct: str
    members: dict[str, str]
    required: list[str]
    present_if: dict[str, str]
    sparse: list[str]


@dataclass(frozen=True)
class Command:
    """A command. For an event, request is None and reply has the attributes of the event."""

    name: str
    constant: Constant
    flags: list[str]
    request: list[Attribute] | None
    reply: list[Attribute]
    dump_request: list[Attribute] | None
    mapping: Mapping


@dataclass(frozen=True)
class Subset:
    """A set of attributes from the main set that a nest contains."""

    name: str
    attributes: list[Attribute]
    mapping: Mapping


@dataclass(frozen=True)
class Family:
    name: str
    version: int
    doc: str
    attributes_doc: str
    groups: list[str]
    enums: list[Enum]
    attributes: list[Attribute]
    subsets: list[Subset]
    commands: list[Command]


def numbered(items: list[Yaml], prefix: str, first: int) -> Iterator[tuple[Yaml, Constant]]:
    """Number items as ynl does: each is one more than the last, unless it states its value."""
    value = first
    for item in items:
        value = item.get("value", value)
        if "doc" not in item:
            raise SpecError(f"{SPEC}: {item['name']} has no doc")
        yield item, Constant(prefix + upper(item["name"]), value, item["doc"])
        value += 1


def read_enums(spec: Yaml) -> Iterator[Enum]:
    """Yield the definitions that no hand-written header has, and netlink.h therefore needs."""
    for definition in spec["definitions"]:
        if "header" in definition:
            continue
        if definition["type"] != "enum":
            raise SpecError(f"{SPEC}: {definition['name']} is not an enum, and names no header")
        entries = numbered(definition["entries"], upper(definition["name-prefix"]), 0)
        yield Enum(lower(definition["enum-name"]), definition["doc"],
                   [constant for _, constant in entries])


def struct_size(spec: Yaml, name: str) -> int:
    """The structures of a spec have no implicit padding."""
    members = next(each["members"] for each in spec["definitions"] if each["name"] == name)
    return sum(member.get("len") or INTEGER_BYTES[member["type"]] for member in members)


def read_attribute(spec: Yaml, item: Yaml, constant: Constant) -> Attribute:
    name, kind, nested_set = item["name"], item["type"], item.get("nested-attributes")
    size = elements = None
    checks = item.get("checks", {})
    if set(checks) != ({"max-len"} if kind == "string" else set()):
        raise SpecError(f"{SPEC}: {name}: a string needs max-len, and no other check is supported")

    if kind in INTEGER_BYTES:
        size = INTEGER_BYTES[kind]
    elif kind == "string":
        size = checks["max-len"] + 1
    elif kind == "binary":
        size = struct_size(spec, item["struct"]) if "struct" in item else None
    elif kind == "nest":
        inner = next(each for each in spec["attribute-sets"] if each["name"] == nested_set)
        if "subset-of" not in inner:
            types = {element["type"] for element in inner["attributes"]}
            if len(types) != 1 or not types <= {*INTEGER_BYTES, "string"}:
                raise SpecError(f"{SPEC}: {nested_set} must be strings, or numbers of one type")
            size, elements = INTEGER_BYTES.get(types.pop()), len(inner["attributes"])
    else:
        raise SpecError(f"{SPEC}: {name}: the type {kind} is not supported")
    return Attribute(name, constant, kind, size, nested_set, elements)


def read_mapping(name: str, entry: Yaml, struct: str | None, used: list[Attribute]) -> Mapping:
    """struct is the argument of the command's ioctl, if it has one."""
    for key, value in entry.items():
        if key not in ("struct", "members", "required", "present-if", "sparse"):
            raise SpecError(f"{MEMBERS}: {name} has the unknown key {key}")
        for attribute in [] if key == "struct" else value:
            if all(attribute != each.name for each in used):
                raise SpecError(f"{MEMBERS}: {name} has no attribute {attribute} in the spec")
    struct = entry.get("struct", struct)
    if struct is None:
        raise SpecError(f"{MEMBERS}: {name} has no ioctl, so it needs a struct")
    return Mapping(struct, entry.get("members", {}), entry.get("required", []),
                   entry.get("present-if", {}), entry.get("sparse", []))


class Reader:
    """Resolves the names that the three kinds of input file use for each other's items."""

    def __init__(self, tree: Path) -> None:
        self.spec = read_yaml(tree / SPEC)
        self.members = read_yaml(tree / MEMBERS)
        self.ioctls = {name: (int(number, 0), struct)
                       for header in (tree / "include/uapi/asi").glob("*.h")
                       for name, number, struct in IOCTL.findall(header.read_text("utf-8"))}
        self.main_set = self.spec["attribute-sets"][0]
        self.attributes = {
            item["name"]: read_attribute(self.spec, item, constant)
            for item, constant in numbered(self.main_set["attributes"], "ASI_A_", 1)}

    def resolve(self, names: list[str]) -> list[Attribute]:
        for name in names:
            if name not in self.attributes:
                raise SpecError(f"{SPEC}: there is no attribute {name}")
        return [self.attributes[name] for name in names]

    def message(self, mode: Yaml, direction: str) -> list[Attribute]:
        return self.resolve(mode.get(direction, {}).get("attributes", []))

    def command(self, item: Yaml, constant: Constant) -> Command:
        name = item["name"]
        number, struct = self.ioctls.get(upper(name), (constant.value, None))
        if number != constant.value:
            raise SpecError(f"{SPEC}: {name} is {constant.value}, but its ioctl is {number}")
        request = self.message(item["do"], "request") if "do" in item else None
        reply = self.message(item["do"], "reply") if "do" in item else self.message(item, "event")
        dump_request = self.message(item["dump"], "request") if "dump" in item else None
        if "dump" in item and self.message(item["dump"], "reply") != reply:
            raise SpecError(f"{SPEC}: the dump of {name} must have the same reply as its do")
        mapping = read_mapping(name, self.members["commands"].get(name, {}), struct,
                               (request or []) + reply)
        return Command(name, constant, item.get("flags", []), request, reply, dump_request, mapping)

    def subset(self, item: Yaml) -> Subset:
        name = item["name"]
        attributes = self.resolve([each["name"] for each in item["attributes"]])
        return Subset(name, attributes,
                      read_mapping(name, self.members["nests"].get(name, {}), None, attributes))

    def family(self) -> Family:
        spec = self.spec
        commands = [self.command(item, constant)
                    for item, constant in numbered(spec["operations"]["list"], "ASI_CMD_", 1)]
        for name in self.members["commands"]:
            if all(name != command.name for command in commands):
                raise SpecError(f"{MEMBERS}: the spec has no command {name}")
        return Family(
            name=spec["name"], version=spec.get("version", 1), doc=spec["doc"],
            attributes_doc=self.main_set["doc"],
            groups=[group["name"] for group in spec["mcast-groups"]["list"]],
            enums=list(read_enums(spec)), attributes=list(self.attributes.values()),
            subsets=[self.subset(each) for each in spec["attribute-sets"] if "subset-of" in each],
            commands=commands)


def read_yaml(path: Path) -> Yaml:
    try:
        content: Yaml = yaml.safe_load(path.read_text(encoding="utf-8"))
    except yaml.YAMLError as error:
        raise SpecError(f"{path}: {error}") from error
    return content


def load_family(tree: Path) -> Family:
    return Reader(tree).family()
