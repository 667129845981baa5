#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Extract the examples from the README and the docs, for selftests/cli/examples.sh to run.

usage: examples.py DIRECTORY

A comment after each block of code gives its name, or says why no test runs it. Blocks with the
same name are joined. It is an error if a block has no such comment, or if no test uses its name.
"""
import re
import sys
import textwrap
from pathlib import Path

MARKDOWN = re.compile(r"^```\w*\n(?P<code>.*?)^```\n\s*(<!-- example: (?P<name>.*?) -->)?",
                      re.M | re.S)
LITERAL = re.compile(r"^(?P<margin> *)(?:(?![ .]).*::|\.\. code-block::.*|::)\n\n"
                     r"(?P<code>(?:(?P=margin) {3,}.*\n|\n)+)"
                     r"(?: *\.\. example: (?P<name>.*))?", re.M)
NOT_RUN = "none, "


def examples():
    for path in [Path("README.md"), *sorted(Path("Documentation").rglob("*.rst"))]:
        page = path.read_text()
        for block in (MARKDOWN if path.suffix == ".md" else LITERAL).finditer(page):
            place = f"{path}:{page.count(chr(10), 0, block.start()) + 1}"
            yield place, block["name"], textwrap.dedent(block["code"]).strip() + "\n"


def main():
    tests = Path("selftests/cli/examples.sh").read_text()
    files, faults = {}, []
    for place, name, code in examples():
        if not name:
            faults.append(f"{place}: this block needs a comment 'example: NAME' after it, "
                          f"or 'example: {NOT_RUN}REASON'")
        elif not name.startswith(NOT_RUN):
            files[name] = files.get(name, "") + code
            stem = re.escape(name.removesuffix(".c"))
            if not re.search(rf"(type_in |start |EXAMPLES/){stem}\b", tests):
                faults.append(f"{place}: no test runs the example '{name}'")
    if faults:
        sys.exit("\n".join(faults))
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    for name, code in files.items():
        Path(sys.argv[1], name).write_text(code)


main()
