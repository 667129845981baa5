#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests 'asictl config check' on this machine, which has no master and no module.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"
PATH=$TOP/build/bin:$PATH

test_a_good_file_passes() {
	is '{"mistakes":[]}' asictl -j config check selftests/cli/format-1.conf
	says 0 'the profile at 5B is provisional' asictl config check - <selftests/cli/format-1.conf
}

test_every_mistake_has_a_row_with_its_place() {
	cd "$scratch" || return
	printf '[line]\nmode = safe\n[slave 1B]\nprofile = 7.0\nparameter = 16\n' >bad
	is 'bad:2: bad:4: bad:5:' cut -d' ' -f1 <(asictl config check bad)
	says 1 '^bad:4: only an A/B slave' asictl config check bad
	says 1 '{"line":5,"cause":"parameter: 16 is not within 0 to 15"' asictl -j config check bad
	says 1 '^missing: No such file' asictl config check missing
}

run_on_host "$@"
