#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Print the ABI, one fact to a line, as the compiler and the linker see it.

usage: describe.py SOURCE-TREE LIBRARY

Nothing is run, so the i386 layouts need no 32-bit C library.
"""
import re
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterator

import yaml

INCLUDES = "#include <libasi-user.h>\n#include <asi/netlink.h>\n"
TARGETS = ("-m64", "-m32")
# These constants are left out: they grow with each addition, as the headers say.
GROWING = re.compile(r".*_COUNT|_*ASI_A_MAX")
# Maps each fact's name to the C expression of its value.
Numbers = dict[str, str]


def output(*command: str, given: str = "") -> str:
    return subprocess.check_output(command, input=given, encoding="utf-8")


def compile_c(tree: str, source: str, *options: str) -> str:
    return output("gcc", "-ffreestanding", f"-I{tree}/include/uapi", f"-I{tree}/tools/libasi",
                  "-idirafter", f"/usr/include/{sysconfig.get_config_var('MULTIARCH')}",
                  *options, "-xc", "-", given=INCLUDES + source)


def evaluate(tree: str, numbers: Numbers, target: str) -> list[int]:
    """Return the value of each expression, read from the assembly that the compiler emits.

    A value is emitted in two halves of 32 bits, which fit an immediate on every target.
    """
    lines = "".join(f'asm volatile("#value %c0 %c1" :: "n"((int)((({value}) + 0LL) >> 32)), '
                    f'"n"((int)({value})));\n' for value in numbers.values())
    assembly = compile_c(tree, f"void f(void) {{\n{lines}}}", target, "-S", "-o-")
    return [int(high) % 2**32 << 32 | int(low) % 2**32
            for high, low in re.findall(r"#value (\S+) (\S+)", assembly)]


def layouts(code: str) -> Numbers:
    """List each structure's and union's size, alignment and members.

    Reserved members are left out, because a new member takes its room from them.
    """
    numbers = {}
    for struct, body in re.findall(r"((?:struct|union) asi_\w+) \{(.*?)\n\};", code, re.S):
        numbers[f"{struct} size"] = f"sizeof({struct})"
        numbers[f"{struct} alignment"] = f"_Alignof({struct})"
        for member in re.sub(r"__attribute__\(\(.*?\)\)\)?", "", body).split(";")[:-1]:
            kind, name = re.fullmatch(r"\s*([\w ]+?) +(\w+)(?:\[.*\])?", member).groups()
            if not name.startswith("reserved"):
                numbers[f"{struct}.{name} offset"] = f"offsetof({struct}, {name})"
                numbers[f"{struct}.{name} bytes of {kind}"] = f"sizeof((({struct} *)0)->{name})"
    return numbers


def constants(code: str, macros: str) -> Numbers:
    names = [name for body in re.findall(r"enum asi_\w+ \{(.*?)\}", code, re.S)
             for name in re.findall(r"(?:^|,)\s*(\w+)", body)]
    names += re.findall(r'^#define (ASI_\w+) [^"\n]+$', macros, re.M)
    names += [f"{name}({argument})" for argument in (0, 3)
              for name in re.findall(r"^#define (ASI_\w+)\([a-z]+\)", macros, re.M)]
    return {name: name for name in names if not GROWING.fullmatch(name)}


def header_facts(tree: str) -> Iterator[str]:
    code, macros = compile_c(tree, "", "-E", "-P"), compile_c(tree, "", "-E", "-dM")
    numbers = layouts(code) | constants(code, macros)
    values = [evaluate(tree, numbers, target) for target in TARGETS]
    for name, wide, narrow in zip(numbers, *values, strict=True):
        yield f"{name} = {wide:#x}" + ("" if narrow == wide else f", on i386 {narrow:#x}")
    for name, text in re.findall(r'^#define (ASI_\w+) (".*")$', macros, re.M):
        yield f"{name} = {text}"
    for constant, name, error in re.findall(r'X\(\d+, (\w+), ("[\w-]+"), (\w+),', macros):
        yield f"ASI_REASON_{constant} name and errno = {name} {error}"


def netlink_facts(tree: str) -> Iterator[str]:
    """Yield each attribute's type from the spec. The selftests check the kernel against it."""
    with open(f"{tree}/Documentation/netlink/specs/asi.yaml", encoding="utf-8") as spec:
        sets = yaml.safe_load(spec)["attribute-sets"]
    for each in sets:
        for attribute in [] if "subset-of" in each else each["attributes"]:
            yield f"netlink {each['name']}.{attribute['name']} type = {attribute['type']}"


def library_facts(tree: str, library: str) -> Iterator[str]:
    with tempfile.NamedTemporaryFile("r") as listing:
        compile_c(tree, "", "-fsyntax-only", "-aux-info", listing.name)
        for result, name, arguments in re.findall(r"extern (.*?) ?(asi_\w+) (\(.*\));",
                                                  open(listing.name, encoding="utf-8").read()):
            yield f"{name} type = {result} {arguments}"
    yield "soname = " + re.search(r"SONAME +(\S+)", output("objdump", "-p", library))[1]
    for name, version in re.findall(r" T (\w+)@@?(\w+)", output("nm", "-D", library)):
        yield f"{name} version = {version}"


def main(tree: str, library: str) -> None:
    facts = [*header_facts(tree), *netlink_facts(tree), *library_facts(tree, library)]
    print(*sorted(facts), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
