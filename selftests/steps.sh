# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# The steps from which tiers.sh builds its tiers. A step that tests something prints TAP results.

# The directory in which the guests' programs have been built, and further options for every guest.
# "make coverage" changes both.
built=build guest_options=()

CONVEYOR=(--add tools/examples/conveyor.line --add tools/examples/conveyor.conf)

# run_guest ARGUMENT...: runs selftests/vm/run, with $guest_options added.
run_guest() {
	"$VM_DIR/run" "${guest_options[@]}" "$@"
}

# build TARGET...: makes the targets, and shows the output only on failure. Parallel jobs take
# turns.
build() {
	locked build/tools.lock quietly make -j"$(nproc)" "$@"
}

# prepare KERNEL...: fetches each kernel and builds its guest image. The names are those of
# selftests/vm/kernel.
prepare() {
	local name kernel

	for name; do
		kernel=$("$VM_DIR/kernel" "$name")
		"$VM_DIR/image" "$kernel" "$([[ $name = *arm64 ]] && echo arm64 || echo amd64)" >/dev/null
	done
}

# Runs the unit tests, and two small checks that need no guest.
unit() {
	local source test status=0

	source=$("$VM_DIR/kernel" source)/tree
	for test in frames promises properties files values words saving captures; do
		"build/unit/$test" || status=1
	done
	check the_netlink_spec_fits_the_schema /usr/bin/python3 -B \
		"$source/tools/net/ynl/pyynl/cli.py" --validate \
		--spec Documentation/netlink/specs/asi.yaml \
		--schema "$source/Documentation/netlink/genetlink-legacy.yaml"
	check another_distribution_is_told_its_packages grep -q qemu-system-x86 \
		<<<"$(ASI_HAVE_PACKAGES='' ASI_OS_RELEASE=/dev/null "$VM_DIR/packages" vm 2>&1)"
	return $status
}

# on_host NAME...: runs each selftests/host/NAME.sh.
on_host() {
	local name status=0

	for name; do
		"selftests/host/$name.sh" || status=1
	done
	return $status
}

# demo OPTION...: runs the demo without its pauses, in a guest with these options.
demo() {
	check the_demo_runs run_guest "$@" "${CONVEYOR[@]}" \
		--add selftests/demo/conveyor.sh DEMO_PAUSE=0 conveyor.sh
}

# Runs the examples of the README and the docs in a guest.
examples() {
	run_guest --kernel 6.1 --icount --timeout 1000 --add selftests/cli --add build/examples \
		"${CONVEYOR[@]}" --host PROJECT="$TOP" cli/examples.sh
}

# released_driver CARD: runs the driver of the first release on today's card.
released_driver() {
	local modules

	modules=$("$VM_DIR/released" 6.1) || return
	run_guest --kernel 6.1 --icount --card "$1" --add selftests/cli --add "$modules" \
		cli/released.sh
}

# power KERNEL [OPTION...]: tests suspend and reboot, which need a guest of their own. The results
# are read from its console; see selftests/cli/power.sh.
power() {
	local console=$logs/power-$1.console card

	run_guest --kernel "$@" --console "$console" --timeout 600 --can-sleep \
		--add "$built/kselftest" --add selftests/cli cli/power.sh || return
	grep -ao '\(not \)\?ok 1 \(line\|card\)\.[a-z_]*' "$console"
	check suspend_ran_on_each_card [ "$(grep -ac 'ok 1 line\.suspend' "$console")" = 6 ]
	check the_machine_has_slept grep -aq 'ok 1 card\.' "$console"
	# The first all-off calls must be to the slaves of the gateway and the bridge. The simulated
	# lines behind their models are shut down last, so calls that early came from their drivers.
	for card in vbg-can:04bd kl6201:053d; do
		check "reboot_sends_safe_outputs_first_on_${card%:*}" grep -q "0x${card#*:}" \
			<<<"$(grep -a 'response=0x3d' "$console" | sed '/0x01bd\|0x02bd\|0x033d/,$d')"
	done
	for card in virtual:01bd spi:02bd pci:033d; do
		check "reboot_sends_safe_outputs_first_on_${card%:*}" \
			grep -aq "request=0x${card#*:} response=0x3d" "$console"
	done
}

# suite KERNEL amd64|i386|arm64|armhf counted|smp CARD/GROUP...: runs selftests/vm/suite in a guest.
# A "counted" guest has one CPU and a clock that counts instructions, so that this machine's speed
# does not matter. An "smp" guest has two CPUs and a real clock.
suite() {
	local options=(--kernel "$1" --timeout 4000) source

	case $2 in
	amd64)	options+=(--add "$built/kselftest" --host) ;;
	i386)	options+=(--add build/kselftest-i386) ;;
	*)	options+=(--add "build/kselftest-$2" --arch arm64) ;;
	esac
	[ "$3" = smp ] || options+=(--icount)
	source=$("$VM_DIR/kernel" source)/tree
	run_guest "${options[@]}" --add selftests/cli "${CONVEYOR[@]}" \
		--add "$VM_DIR/suite" LINUX_SOURCE="$source" PROJECT="$TOP" suite "${@:4}"
}

# boot_debian KERNEL-VERSION NAME [FILE...]: boots the Debian guest with these files, and runs
# selftests/install/NAME.sh in it.
boot_debian() {
	logged "$2" selftests/install/boot build/debian.disk "$1" "selftests/install/$2.sh" \
		"$logs/$2.console" "${@:3}"
}

# fuzz FUZZER SAMPLE...: runs a fuzzer. Its corpus is kept in build/corpus, so each run continues
# from the last. An input that fails is saved there too.
fuzz() {
	local options=(-max_total_time="${FUZZ_SECONDS:-60}" -max_len=4096 -timeout=20)

	[ "$1" = fuzz-engine ] || options+=(-dict=selftests/unit/syntax.dict)
	mkdir -p "build/corpus/$1"
	cp "${@:2}" "build/corpus/$1"
	check "$1" "build/fuzz/$1" "${options[@]}" -artifact_prefix="build/corpus/$1-" "build/corpus/$1"
}
