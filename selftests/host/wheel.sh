#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests that the Python package installs outside the checkout, without a network.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

export PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 CFLAGS='-O0 -g0'

pip() {
	/usr/bin/python3 -m pip --quiet "$1" --no-build-isolation --no-deps "${@:2}"
}

# The copy has what is in the working tree, committed or not, and keeps the build out of ours.
make_repository() {
	mkdir "$scratch/sources"
	cp -a --parents include/uapi tools/libasi tools/python "$scratch/sources"
	git -C "$scratch/sources" init -q
	git -C "$scratch/sources" add .
	git -C "$scratch/sources" -c user.name=test -c user.email=test@asi.invalid commit -qm copy
}

works_without_the_sources() {
	rm -rf "$scratch/sources"
	cd "$scratch" || return
	export PYTHONPATH=$scratch/site
	says 1 '^asi.errors.Gone: .*of an AS-i master' \
		/usr/bin/python3 -c 'import asi; asi.open("/dev/null")'
	is "$("$TOP/build/bin/asictl" --version | cut -d' ' -f2)" \
		/usr/bin/python3 -c 'import importlib.metadata as m; print(m.version("asi"))'
	says 0 '^asi_sim' /usr/bin/python3 -m pytest --fixtures -p no:cacheprovider \
		"$scratch/site/asi"
	is 'site/asi/_asi.pyi site/asi/py.typed' ls site/asi/{_asi.pyi,py.typed}
}

test_a_wheel_installs() {
	make_repository
	pip wheel --wheel-dir "$scratch" "$scratch/sources/tools/python"
	pip install --target "$scratch/site" "$scratch"/asi-*-cp310-abi3-*.whl
	works_without_the_sources
}

test_a_git_url_installs() {
	make_repository
	pip install --target "$scratch/site" "git+file://$scratch/sources#subdirectory=tools/python"
	works_without_the_sources
}

run_on_host "$@"
