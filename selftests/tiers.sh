# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Says which tests each tier runs, and in which guests. Documentation/testing.rst has the tiers'
# time budgets. A feature is tested once in "test"; a further kernel, card or architecture belongs
# in a longer tier. Long jobs are listed first, so that the processors finish together.
# shellcheck source=selftests/steps.sh
. selftests/steps.sh
# shellcheck source=selftests/gateware/tier.sh
. selftests/gateware/tier.sh
# shellcheck source=selftests/coverage.sh
. selftests/coverage.sh

# The groups of selftests/vm/suite that together make up a full run on one card.
WHOLE='{link,engine,tools}'
GATEWAY='vbg-can/{link,engine,tools,gateways,gateway}'
# bridged CARD: prints the groups that test what is special about a bridge's device.
bridged() {
	echo "$1/{bridge-faults,bridge-${1%-other},${1%-other}}"
}

tier_test() {
	"$VM_DIR/packages" docs host netlink python clients
	in_parallel 'selftests/vm/kernel source' 'prepare 6.1' 'prepare 6.12-rt' >/dev/null
	build unit-tests kselftests tools python man examples
	in_parallel \
		"logged 6.1 suite 6.1 amd64 counted virtual/$WHOLE virtual/{terminal,ynl}" \
		'logged gateway suite 6.12-rt amd64 counted vbg-can/{claims,guards,gateways,gateway}' \
		'logged 6.12-rt suite 6.12-rt amd64 counted {spi,pci}/link \
			spi/{stress-outputs,faults,reactions} {spi,pci}-1.0/process pci/unplug' \
		'logged bridges suite 6.1 amd64 counted virtual/{user,user-fuzz} \
			kl6201/bridge-faults ac14/guards' \
		'logged unit unit' \
		'logged examples examples' \
		'logged host on_host abi check contributing guarantees help install libasi-doc \
			netlink rig' \
		'logged power power 6.12-rt --icount' \
		'logged demo demo --card pci --icount' \
		'logged smp suite 6.12-rt amd64 smp {virtual,spi,pci}/smp'
}

tier_test_clients() {
	"$VM_DIR/packages" python clients
	prepare 6.1 6.12-rt
	build kselftests python
	in_parallel 'logged python suite 6.1 amd64 counted virtual/python' \
		'logged stock suite 6.12-rt amd64 counted spi/{frontends,gpio,iio}' \
		'logged wheel on_host wheel'
}

# The page's guest has a real clock, since it must keep time with a browser on this machine.
tier_test_diagnosis() {
	"$VM_DIR/packages" python diagnosis
	prepare 6.1
	build kselftests
	in_parallel 'logged web selftests/host/diagnosis.sh test_page.py test_server.py' \
		'logged wireshark selftests/host/diagnosis.sh test_wireshark.py' \
		'logged trace suite 6.1 amd64 counted {virtual,vbg-can,ac14}/{tracing,web} \
			virtual/extcap'
}

tier_test_kernels() {
	local kernel jobs=()

	"$VM_DIR/packages" i386 clients
	prepare 6.1 6.12 6.12-rt
	build kselftests kselftests-i386
	for kernel in 6.1 6.12 6.12-rt; do
		jobs+=("logged $kernel suite $kernel amd64 counted {virtual,spi,pci}/$WHOLE \
			{virtual,spi,pci}/stress-outputs virtual/{faults,terminal,ynl,gpio,iio} \
			spi/reactions pci/unplug"
		       "logged $kernel-smp suite $kernel amd64 smp {virtual,spi,pci}/{smp,link}"
		       "logged $kernel-power power $kernel")
	done
	in_parallel "${jobs[@]}" \
		'logged 1.0 suite 6.12-rt amd64 counted {virtual,spi,pci}-1.0/link \
			spi-1.0/{stalls,profiles,stress-outputs}' \
		'logged released released_driver spi' 'logged released-pci released_driver pci' \
		'logged i386 suite 6.1 i386 counted {virtual,spi,pci}/{link,engine} \
			virtual/user pci/unplug' \
		'logged i386-smp suite 6.1 i386 smp {virtual,spi,pci}/smp'
}

tier_test_gateway() {
	local card jobs=()

	"$VM_DIR/packages" bridge
	prepare 6.1 6.12-rt
	build kselftests
	if [ -n "${QUICK:-}" ]; then
		in_parallel "logged kl6201 suite 6.1 amd64 counted kl6201/{bridge,bridge-kl6201,kl6201}" \
			"logged ac14 suite 6.12-rt amd64 counted $(bridged ac14)" \
			'logged frames on_host frames'
		return
	fi
	for card in kl6201 ac14; do
		jobs+=("logged $card suite 6.1 amd64 counted $card/$WHOLE $card/bridge $(bridged $card)"
		       "logged $card-other suite 6.12-rt amd64 counted $card-other/$WHOLE \
			$card-other/bridge $(bridged $card-other)")
	done
	in_parallel "${jobs[@]}" "logged 6.1 suite 6.1 amd64 counted $GATEWAY" \
		"logged 6.12-rt suite 6.12-rt amd64 counted $GATEWAY" \
		'logged canopen on_host canopen' 'logged frames on_host frames'
}

# The debug kernel's CPUs really run at the same time, which races need. So these are "smp" guests,
# except for the job with the tests that need a clock that counts instructions.
tier_test_debug() {
	"$VM_DIR/packages" clients
	prepare debug
	build kselftests
	if [ -n "${QUICK:-}" ]; then
		in_parallel 'logged spi suite debug amd64 smp spi/{link,stalls,stress,smp} \
				spi/{frontends,leaks}' \
			'logged pci suite debug amd64 smp pci/{netlink,limits,projection,diagnosis} \
				virtual/{user,user-fuzz,trace} \
				pci/{netlink-order,pci-errors,stress,unplug,leaks}'
		return
	fi
	in_parallel \
		"logged virtual suite debug amd64 smp virtual/$WHOLE \
			virtual/{smp,stresses,terminal,ynl,gpio,iio,tracing,leaks}" \
		"logged spi suite debug amd64 smp spi/$WHOLE spi/{faults,smp,stresses,leaks}" \
		"logged pci suite debug amd64 smp pci/$WHOLE pci/{smp,stresses,unplug,leaks}" \
		'logged counted suite debug amd64 counted spi/{counted,stress-outputs} \
			vbg-can/gateway-load' \
		'logged power power debug'
	# These run alone: with a device's model in it, a guest needs two processors to itself.
	eval "logged vbg-can suite debug amd64 smp $GATEWAY vbg-can/{stress,leaks}"
	logged bridges suite debug amd64 smp virtual/{user,user-fuzz} \
		{kl6201,ac14}/{removal,bridge-faults,stress} virtual/leaks
}

tier_test_arm64() {
	local kernel unplug jobs=()

	prepare 6.12-16k-arm64
	build kselftests-arm64 kselftests-armhf
	if [ -n "${QUICK:-}" ]; then
		in_parallel 'logged arm64 suite 6.12-16k arm64 counted spi/{link,engine,files}' \
			'logged armhf suite 6.12-16k armhf counted pci/{link,netlink,limits} \
				virtual/{user,trace}' \
			'logged smp suite 6.12-16k arm64 smp spi/smp'
		return
	fi
	prepare 6.1-arm64 6.12-rt-arm64
	for kernel in 6.1 6.12-rt 6.12-16k; do
		# On 6.12-rt a hot-unplug never removes the card, probably because pciehp ignores
		# the slot's button.
		[ $kernel = 6.12-rt ] && unplug='' || unplug=pci/unplug
		jobs+=("logged $kernel suite $kernel arm64 counted {virtual,spi,pci}/$WHOLE \
			spi/stress-outputs virtual/terminal vbg-can/{claims,guards,gateway} \
			virtual/user {kl6201,ac14}/process $unplug"
		       "logged $kernel-armhf suite $kernel armhf counted \
			{virtual,spi,pci}/link spi/engine"
		       "logged $kernel-smp suite $kernel arm64 smp {virtual,spi,pci}/smp"
		       "logged $kernel-armhf-smp suite $kernel armhf smp spi/smp")
	done
	in_parallel "${jobs[@]}" 'logged trace suite 6.12-16k arm64 counted spi/tracing' \
		'logged demo demo --arch arm64 --kernel 6.12-16k --card spi --icount'
}

tier_test_build() {
	"$VM_DIR/packages" debug
	build kselftests
	logged kernels on_host kernels
	logged in-tree on_host in-tree
}

tier_test_install() {
	local system

	system=$(selftests/install/disk)
	build build/pulse build/bridge-model
	make -s deb >/dev/null
	logged lintian check lintian_shows_no_errors lintian --fail-on error build/deb/*.changes
	logged arm64 on_host deb-arm64
	cp --sparse=always "$system/disk" build/debian.disk
	boot_debian 6.1 first-boot build/deb/*.deb build/bridge-model
	boot_debian 6.12 second-boot
}

tier_test_hangs() {
	prepare 6.1 6.12-16k-arm64
	build build/kselftest{,-arm64}/hang
	logged hangs on_host hangs
}

tier_coverage() {
	"$VM_DIR/packages" coverage
	"$VM_DIR/image" "$("$VM_DIR/kernel" debug)" amd64 coverage >/dev/null
	built=build/coverage
	in_parallel \
		'covering engine suite debug amd64 smp virtual/{link,engine,smp,stresses}' \
		'covering tools suite debug amd64 smp virtual/{tools,terminal,ynl,tracing}' \
		'covering cards suite debug amd64 smp {spi,pci}/{link,smp} spi/faults \
			pci/{unplug,leaks}' \
		'covering power power debug' \
		'covering demo demo --kernel debug' \
		'logged files count_unit_test files'
	eval "covering vbg-can suite debug amd64 smp $GATEWAY"
	covering bridges suite debug amd64 smp virtual/{user,user-fuzz} \
		{kl6201,ac14}/{engine,bridge-faults}
	report_coverage
}

# soak CARD: runs half of the soak test's cycles on that card.
soak() {
	run_guest --card "$1" --timeout 30000 --add build/kselftest ASI_SEED="${SEED:-1}" \
		ASI_SOAK_CYCLES=$(((${CYCLES:-1000000} + 1) / 2)) kselftest/soak
}

tier_soak() {
	build kselftests
	prepare 6.1
	in_parallel 'logged cycles-spi soak spi' 'logged cycles-virtual soak virtual' \
		"logged flapping run_guest --timeout 20000 --add build/kselftest \
			ASI_FLAP_SECONDS=3600 kselftest/hardware \
			-t a_flapping_slave_leaves_the_log_alone"
	grep -ho '[0-9]* \(cycles\|stalls\), .*' "$logs"/cycles-*.log || :
}

tier_fuzz() {
	local samples='selftests/cli/format-1.conf tools/examples/conveyor.line'

	"$VM_DIR/packages" fuzz
	build fuzzers
	in_parallel "logged engine fuzz fuzz-engine $samples" "logged files fuzz fuzz-files $samples" \
		"logged words fuzz fuzz-words $samples"
}
