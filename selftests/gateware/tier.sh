# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The tier "test-gateware", for selftests/tiers.sh.

# bench MODEL EFFORT PROGRAM...: the effort is a percentage of each test's usual rounds.
bench() {
	local program status=0

	for program in "${@:3}"; do
		ASI_MODEL=build/gateware/models/$1.so ASI_EFFORT=$2 \
			"build/gateware/tests/$program" || status=1
	done
	return $status
}

# guest CARD COMMAND...
guest() {
	"$VM_DIR/run" --card "$1" --add selftests/cli "${@:2}"
}

quick_gateware() {
	in_parallel 'logged proofs selftests/gateware/prove' \
		'logged rtl guest rtl cli/gateware.sh' \
		'logged rtl-pci guest rtl-pci cli/gateware.sh' \
		'logged spi bench spi-2 20 pins cycle waiting spi compare' \
		'logged wishbone bench wishbone-2 20 pins cycle waiting port compare' \
		'logged bitstreams selftests/host/bitstreams.sh quick' \
		'logged desk bench desk 100 desk'
}

# Only these selftests can run on the gateware. The rest need what only the C model has: faults,
# measurements or a faster wire.
selftests_on_gateware() {
	guest rtl --add build/kselftest \
		'kselftest/process -F card -F smp && kselftest/claims && kselftest/guards &&
		 kselftest/projection'
}

whole_gateware() {
	"$VM_DIR/packages" python diagnosis
	build kselftests build/gateware/models/{board,desk}-netlist.so
	in_parallel 'logged netlist bench board-netlist 10 pins cycle waiting spi compare' \
		'logged spi bench spi-2 100 pins cycle waiting spi compare' \
		'logged wishbone bench wishbone-2 100 pins cycle waiting port compare' \
		'logged bitstreams selftests/host/bitstreams.sh' \
		'logged rtl guest rtl cli/gateware.sh' \
		'logged rtl-pci guest rtl-pci cli/gateware.sh' \
		'logged selftests selftests_on_gateware' \
		'logged wireshark env ASI_CARDS=rtl selftests/host/diagnosis.sh test_wireshark.py' \
		'logged released released_driver rtl' \
		'logged released-pci released_driver rtl-pci' \
		'logged demo demo --card rtl' \
		'logged proofs selftests/gateware/prove' \
		'logged desk bench desk 100 desk' \
		'logged desk-netlist bench desk-netlist 100 desk'
}

tier_test_gateware() {
	"$VM_DIR/packages" verilator gateware
	"$VM_DIR/kernel" source >/dev/null
	build bitstreams gateware-tests gateware-for-guests build/gateware/models/desk.so
	prepare 6.1
	if [ -n "${QUICK:-}" ]; then quick_gateware; else whole_gateware; fi
}
