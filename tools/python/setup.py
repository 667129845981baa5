# SPDX-License-Identifier: LGPL-2.1-or-later
"""Builds the C module. libasi is compiled into it, so a wheel needs nothing else installed."""
from glob import glob

from setuptools import Extension, setup

setup(
    ext_modules=[Extension(
        "asi._asi", sorted(glob("binding/*.c") + glob("libasi/*.c")),
        include_dirs=["libasi", "uapi"],
        define_macros=[("_GNU_SOURCE", "1")],
        extra_compile_args=["-std=gnu11", "-fvisibility=hidden"],
        py_limited_api=True,
    )],
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
