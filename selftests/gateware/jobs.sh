# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The jobs of "make test-gateware", for selftests/run. The two halves run side by side.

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

quick_benches() {
	logged proofs selftests/gateware/prove
	logged bitstreams selftests/host/bitstreams.sh quick
	logged spi bench spi-2 20 pins cycle spi compare
	logged wishbone bench wishbone-2 20 pins cycle port compare
	logged desk bench desk 100 desk
}

quick_guests() {
	logged rtl guest rtl cli/gateware.sh
	logged rtl-pci guest rtl-pci cli/gateware.sh
}

all_benches() {
	logged proofs selftests/gateware/prove
	logged spi bench spi-2 100 pins cycle spi compare
	logged wishbone bench wishbone-2 100 pins cycle port compare
	logged desk bench desk 100 desk
	logged netlist bench board-netlist 10 pins cycle spi compare
	logged desk-netlist bench desk-netlist 100 desk
}

# The other selftests need what only the C model has: faults, measurements or a faster wire.
all_guests() {
	quick_guests
	logged selftests guest rtl --add build/kselftest \
		'kselftest/process -F card && kselftest/claims && kselftest/projection'
	logged bitstreams selftests/host/bitstreams.sh
	logged demo check the_demo_runs_on_the_gateware guest rtl \
		--add tools/examples/conveyor.line --add selftests/demo/conveyor.sh \
		DEMO_PAUSE=0 conveyor.sh
}
