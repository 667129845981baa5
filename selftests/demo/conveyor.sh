#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The script of "make demo", which runs in the guest. It plays the machine around a conveyor, while
# the example program controls it.
set -e

step() {
	printf '\n== %s\n' "$*"
}

run() {
	echo "\$ $*"
	"$@"
}

# expect MOTOR LAMPS GATE: waits until the simulated slaves output these values, and prints the
# machine's state.
expect() {
	local tries=3000

	until [ "$(asisim output 2 3 3B 2>/dev/null | xargs)" = "$*" ]; do
		[ $((tries -= 1)) -gt 0 ] || { echo "the actuators have not followed" >&2; exit 1; }
	done
	printf '   motor %s, lamp %s, gate %s\n' "$([ "$1" = 1 ] && echo running || echo stopped)" \
		"$(case $2 in 1) echo green ;; 4) echo red ;; *) echo dark ;; esac)" \
		"$([ "$3" = 1 ] && echo open || echo closed)"
	# Give the viewer time to read.
	sleep "${DEMO_PAUSE:-1}"
}

case $ASI_TEST_CARD in
virtual) driver=asi-virtual card='a virtual card' ;;
spi)	driver=asi-spi card='an SPI card' ;;
pci)	driver=asi-pci card='a PCIe card' ;;
rtl)	driver=asi-spi card='the gateware, on SPI' ;;
rtl-pci) driver=asi-pci card='the gateware, on its register port' ;;
*)	echo "the demo cannot run on a $ASI_TEST_CARD card" >&2; exit 2 ;;
esac

step "The modules are loaded, and asi0 is $card"
lsmod | grep -o '^asi[a-z_]*' | xargs
run asictl list

step "Connect the conveyor, and start it from its configuration"
run asisim load conveyor.line
run asictl config load conveyor.conf
run asictl online

step "Start the example controller"
conveyor &
controller=$!
expect 0 1 0

step "A low box breaks the first light barrier"
run asisim input 1.0=1 4:0=120
expect 1 1 0

step "The analog sensor measures a tall one, for which the gate opens"
run asisim input 1.0=0 4:0=450
expect 1 1 1
run asictl slaves

step "The light barriers are unplugged"
run asisim del 1
expect 0 4 0
asictl status | grep '^\*'

step "They come back, with a box at the start"
run asisim add 1 S-0.0.F inputs=1
expect 1 1 1

step "The gate fails"
run asisim del 3B
asictl wait not-Gate
asictl status | grep '^\*'

step "A new one, still at address 0, takes its place"
run asisim add 0 S-7.A.0
run asictl wait config-ok
expect 1 1 1
run asictl slaves Gate

step "The controller is killed, and the kernel switches its outputs off"
kill -9 $controller
expect 0 0 0
grep $driver /proc/interrupts | awk '{ print "   the card interrupted " $2 + $3 " times" }'
