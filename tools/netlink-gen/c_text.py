# SPDX-License-Identifier: GPL-2.0-only
"""Lay out C text in the kernel's coding style."""
import textwrap

from family import SPEC

COLUMNS = 100
TAB = 8


def width(text: str) -> int:
    return len(text.expandtabs(TAB))


def aligned(rows: list[tuple[str, str]]) -> list[str]:
    """Join the two halves of each row with tabs, so that the second halves line up."""
    stop = max(width(left) for left, _ in rows) // TAB + 1
    return [left + "\t" * (stop - width(left) // TAB) + right for left, right in rows]


def comment_lines(text: str, hanging: bool = False) -> list[str]:
    """Wrap text for the inside of a block comment. An empty line separates its paragraphs."""
    lines: list[str] = []
    for paragraph in text.strip().split("\n\n"):
        first, *rest = textwrap.wrap(
            paragraph, COLUMNS, initial_indent=" * ", break_on_hyphens=False,
            subsequent_indent=" *".ljust(TAB) if hanging else " * ")
        lines += [" *", first] + [" *\t" + line[TAB:] if hanging else line for line in rest]
    return lines[1:]


def banner(purpose: str) -> list[str]:
    warning = f'Do not edit: "make netlink" generates this file from {SPEC}.'
    return ["/*", *comment_lines(f"{purpose}\n\n{warning}"), " */"]


def source_file(purpose: str, body: list[str]) -> str:
    return "\n".join(["// SPDX-License-Identifier: GPL-2.0-only", *banner(purpose), *body, ""])


def header_file(purpose: str, guard: str, body: list[str], licence: str = "GPL-2.0-only") -> str:
    return "\n".join([f"/* SPDX-License-Identifier: {licence} */", *banner(purpose),
                      f"#ifndef {guard}", f"#define {guard}", "", *body, "",
                      f"#endif /* {guard} */", ""])


def initializer(items: list[str]) -> list[str]:
    """One element of an array of structures, on as few lines as fit."""
    lines = ["\t{"]
    for item in [f"{item}," for item in items[:-1]] + [f"{items[-1]} }},"]:
        if width(f"{lines[-1]} {item}") > COLUMNS:
            lines.append("\t ")
        lines[-1] += f" {item}"
    return lines
