# SPDX-License-Identifier: GPL-2.0-only
"""Directives that take a tool's man page from its --help, so that the two cannot differ.

.. tool-synopsis:: TOOL    its usage line
.. tool-notes:: TOOL       what its help says below the commands
.. tool-commands:: TOOL    the help of each command
"""
import re
import subprocess
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective


def paragraph(text: str) -> nodes.Node:
    """A paragraph of help with columns or indents is a table, so its line breaks are kept."""
    if re.search(r"  ", text):
        return nodes.literal_block(text, text)
    return nodes.paragraph(text=text)


def usage(line: str) -> nodes.Node:
    text = line.removeprefix("usage: ").strip()
    return addnodes.literal_strong(text, text)


class ToolHelp(SphinxDirective):
    required_arguments = 1

    def help(self, *command: str) -> list[str]:
        """The paragraphs of the help."""
        tool = Path(self.config.tool_directory) / self.arguments[0]
        text = subprocess.check_output([tool, *command, "--help"], encoding="utf-8")
        return text.rstrip().split("\n\n")


class Synopsis(ToolHelp):
    def run(self) -> list[nodes.Node]:
        return [nodes.paragraph("", "", usage(self.help()[0]))]


class Notes(ToolHelp):
    def run(self) -> list[nodes.Node]:
        return [paragraph(text) for text in self.help()[2:]]


class Commands(ToolHelp):
    def describe(self, command: str) -> nodes.Node:
        first, *rest = self.help(command)
        return nodes.definition_list_item("", nodes.term("", "", usage(first)),
                                          nodes.definition("", *map(paragraph, rest)))

    def run(self) -> list[nodes.Node]:
        commands = [line.split()[0] for line in self.help()[1].splitlines()]
        return [nodes.definition_list("", *map(self.describe, commands))]


def setup(app: Sphinx) -> None:
    app.add_config_value("tool_directory", "", "env")
    app.add_directive("tool-synopsis", Synopsis)
    app.add_directive("tool-notes", Notes)
    app.add_directive("tool-commands", Commands)
