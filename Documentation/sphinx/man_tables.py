# SPDX-License-Identifier: GPL-2.0-only
"""In man pages, turn each table into a list: troff garbles tables that are wide or long."""
from docutils import nodes
from sphinx.application import Sphinx


def entry_of(row: nodes.row, headings: list[str]) -> nodes.Node:
    """The first cell is the term. The third and later cells are labelled with their headings."""
    first, *others = [cell[0].children if len(cell) else [] for cell in row]
    text = nodes.paragraph("", "", *others[0])
    for heading, cell in zip(headings[2:], others[1:]):
        text.extend([nodes.Text(f". {heading}: "), *cell])
    return nodes.definition_list_item("", nodes.term("", "", *first), nodes.definition("", text))


def replace_tables(app: Sphinx, document: nodes.document) -> None:
    for table in list(document.findall(nodes.table)) if app.builder.name == "man" else []:
        headings = [cell.astext() for head in table.findall(nodes.thead) for cell in head[0]]
        entries = [entry_of(row, headings) for row in table.next_node(nodes.tbody)]
        table.parent.replace(table, nodes.definition_list("", *entries))


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", replace_tables)
