# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings. Use it through "make htmldocs" and "make man", which add the rest."""
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent / "sphinx"))

project = "AS-Interface for Linux"
extensions = ["header_reference", "kernel_doc", "man_tables", "tool_help"]
highlight_language = "none"
primary_domain = "c"
# Smart quotes would turn the two hyphens of an option into a dash.
smartquotes = False
c_id_attributes = ["__user"]

html_show_copyright = False
html_theme_options = {"page_width": "1100px"}

man_pages = [
    ("man/asictl", "asictl", "commission, watch and repair AS-i lines", [], 1),
    ("man/asisim", "asisim", "build simulated AS-i lines, and act as the machine", [], 1),
    ("man/asi-bridge", "asi-bridge", "drive commercial AS-i masters on Ethernet", [], 1),
    ("man/asi-modbus", "asi-modbus", "serve an AS-i line over Modbus TCP", [], 1),
    ("man/asi-web", "asi-web", "show the AS-i lines on a web page", [], 1),
    ("userspace-api/libasi", "libasi", "read, drive and configure an AS-i line from C", [], 3),
    ("userspace-api/files", "asi-files", "configuration and line files of AS-i lines", [], 5),
    ("userspace-api/controller", "asi-controller", "write a controller for an AS-i line", [], 7),
]
