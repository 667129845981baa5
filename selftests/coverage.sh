# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# The steps of "make coverage": collect the gcov counts of each guest, and add them up with gcovr.

# covering NAME STEP...: runs a step through logged(), and keeps its guest's counts in
# "$logs/NAME.tar.gz".
covering() {
	local guest_options=(--coverage "$logs/$1.tar.gz")

	logged "$@"
}

# count_unit_test NAME: runs a unit test on this machine, and archives its counts as a guest does.
count_unit_test() {
	GCOV_PREFIX=$logs/$1.counts "build/coverage/unit/$1" || return
	tar -cz -f "$logs/$1.tar.gz" -C "$logs/$1.counts" .
}

# read_counts MODULES ARCHIVE: converts one archive of counts to JSON. It is copied into the build
# tree first, because gcov wants each .gcda file beside its .gcno file.
read_counts() {
	local modules=$1 name=${2%.tar.gz} unpacked=${2%.tar.gz}.counts

	mkdir -p "$unpacked"
	tar -xz -f "$2" -C "$unpacked"
	find "$modules" build/coverage -name '*.gcda' -delete
	cp -r "$unpacked$TOP/build" .
	rm -r "$unpacked"
	quietly gcovr -j "$(nproc)" --filter drivers/asi/ --json "$name.drivers.json" "$modules"
	quietly gcovr -j "$(nproc)" --filter tools/ --json "$name.tools.json" build/coverage
}

report_coverage() {
	local modules archive part

	modules=$("$VM_DIR/image" "$("$VM_DIR/kernel" debug)" amd64 coverage)/modules
	for archive in "$logs"/*.tar.gz; do
		read_counts "$modules" "$archive"
	done
	for part in drivers tools; do
		mkdir -p "$logs/$part"
		gcovr --add-tracefile "$logs/*.$part.json" --print-summary --txt "$logs/$part.txt" \
			--html-details "$logs/$part/index.html" | sed "s/^/$part: /"
	done
	say "$logs has the lines that no test has reached, as text and as HTML"
}
