#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Everything in the headers of libasi is documented there, and the man page libasi(3) shows it.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

HEADERS=(tools/libasi/libasi{,-user}.h)

# The functions that the header declares or the library exports.
functions() {
	{
		grep -hoP '^[a-z].*?\b\Kasi_\w+(?=\()' "${HEADERS[@]}"
		grep -oP '^\t\Kasi_\w+' tools/libasi/libasi.map
	} | sort -u
}

macros_and_types() {
	grep -hoP '^#define \KASI_\w+|^struct asi\w*(?=;)' "${HEADERS[@]}"
}

# comment_of FUNCTION
comment_of() {
	sed -n "/^ \* $1() - /,/^ \*\//p" "${HEADERS[@]}"
}

# entry_of NAME: the part of the man page under that heading.
entry_of() {
	[ -e "$scratch/page" ] ||
		LC_ALL=C.UTF-8 MANWIDTH=1000 man -l build/man/libasi.3 >"$scratch/page"
	awk -v name="$1" '/^(   )?[^ ]/ { inside = $0 == "   " name || $0 == "   " name "()" }
			  inside' "$scratch/page"
}

test_each_function_says_whether_it_blocks_and_what_it_returns() {
	local names name

	names=$(functions)
	for name in $names; do
		says 0 '^ \* Context: .*system call' comment_of "$name"
		says 0 '^ \* Return: .' comment_of "$name"
	done
}

# The kernel's script also reports each argument that is not described.
test_the_comments_are_valid_kernel_doc() {
	local source

	source=$("$VM_DIR/kernel" source)/tree
	is '' eval "python3 -B '$source/scripts/kernel-doc' -none -Wall ${HEADERS[*]} 2>&1"
}

test_each_reason_is_given_with_its_errno() {
	local pairs reason error

	pairs=$(grep -hoP 'ASI_REASON_\K\w+ \(E\w+' "${HEADERS[@]}" | tr -d '(' | sort -u)
	while read -r reason error; do
		grep -qP "^X\(\d+, $reason, \"[^\"]*\", $error," include/uapi/asi/reasons.h ||
			fail "ASI_REASON_$reason is not $error"
	done <<<"$pairs"
}

test_the_man_page_describes_each_function() {
	local names name

	names=$(functions)
	for name in $names; do
		says 0 "[ *]$name(.*[,;]\$" entry_of "$name"
		says 0 '^ *Context: .' entry_of "$name"
		says 0 '^ *Return: .' entry_of "$name"
	done
}

test_the_man_page_describes_each_macro_and_type() {
	local names name

	names=$(macros_and_types)
	while read -r name; do
		says 0 '\.$' entry_of "$name"
	done <<<"$names"
}

run_on_host "$@"
