# SPDX-License-Identifier: GPL-2.0-only
""".. header-reference:: FILE: a reference, from the kernel-doc comments of a C header.

The kernel's own script is not used here, because the man pages must build where there is no kernel
source. A comment describes the declaration that follows it. A "DOC:" comment with no declaration
starts a section. One with a declaration is for an opaque structure, which kernel-doc cannot parse.
"""
import re
from collections.abc import Iterator
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

COMMENT_AND_CODE = re.compile(r"^/\*\*\n(.*?)^ \*/\n(.*?)^$", re.MULTILINE | re.DOTALL)
WORD_OF_CODE = re.compile(r"@\w+|&(?:struct|enum) \w+|\basi_\w+\(\)|\bASI_\w+(?:\*|\(\w*\))?|<\S+>")


def heading(title: str, underline: str) -> str:
    return f"{title}\n{underline * len(title)}"


def indented(text: str) -> str:
    return re.sub(r"^(?=.)", "    ", text, flags=re.MULTILINE)


def marked_up(text: str) -> str:
    """Makes arguments italic and other words of C literal, and links the functions."""
    def replace(match: re.Match[str]) -> str:
        word = match[0]
        if word.startswith("@"):
            return f"*{word[1:]}*"
        if word.startswith("asi_"):
            return f":ref:`{word} <{word[:-2]}-function>`"
        return f"``{word.removeprefix('&')}``"
    return WORD_OF_CODE.sub(replace, text)


def entry(head: str, paragraphs: list[str], code: str) -> Iterator[str]:
    """@head is "name - summary", followed by a line for each argument."""
    first, *arguments = re.split(r"\n(?=@\w+:)", head)
    title, summary = re.sub("^(define|DOC:) ", "", first).split(" - ", 1)
    if title.startswith("asi_"):
        yield f".. _{title.removesuffix('()')}-function:"
    yield heading(title, "~")
    yield ".. code-block:: c\n\n" + indented(code.expandtabs().rstrip())
    yield marked_up(summary)
    for argument in arguments:
        name, text = argument.split(": ", 1)
        yield marked_up(name + "\n" + indented(" ".join(text.split())))
    for paragraph in paragraphs:
        yield re.sub(r"^(Context|Return):", r"**\1:**", marked_up(paragraph))


def blocks(header: str) -> Iterator[str]:
    """The blocks of reStructuredText for a whole header."""
    for comment, code in COMMENT_AND_CODE.findall(header):
        head, *paragraphs = re.sub(r"^ \* ?", "", comment, flags=re.MULTILINE).split("\n\n")
        if code:
            yield from entry(head, paragraphs, code)
        else:
            yield heading(head.removeprefix("DOC: "), "-")
            yield from map(marked_up, paragraphs)


class HeaderReference(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        path = Path(self.env.srcdir).parent / self.arguments[0]
        text = "\n\n".join(blocks(path.read_text(encoding="utf-8")))
        self.state_machine.insert_input(text.splitlines(), str(path))
        return []


def setup(app: Sphinx) -> None:
    app.add_directive("header-reference", HeaderReference)
