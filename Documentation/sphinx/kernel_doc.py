# SPDX-License-Identifier: GPL-2.0-only
""".. kernel-doc:: FILE: the comments of a source file, through the kernel's own script."""
import subprocess
import sys
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective


class KernelDoc(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        # No man page uses this directive, so packages can be built without the kernel's source.
        if self.env.app.builder.name == "man":
            return []
        path = str(Path(self.env.srcdir).parent / self.arguments[0])
        result = subprocess.run([sys.executable, self.config.kernel_doc, "-rst", path],
                                capture_output=True, encoding="utf-8", check=False)
        if result.returncode or result.stderr or not result.stdout:
            raise self.error(f"kernel-doc: {result.stderr or 'no comments in ' + path}")
        self.state_machine.insert_input(result.stdout.expandtabs().splitlines(), path)
        return []


def setup(app: Sphinx) -> None:
    app.add_config_value("kernel_doc", "", "env")
    app.add_directive("kernel-doc", KernelDoc)
