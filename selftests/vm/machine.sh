# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# What all guests have in common: the choice of their processors, and the detection of hangs. The
# functions add to the arrays "qemu" and "boot", and keep their files in "$run". Needs lib.sh.

# ends_within SECONDS PID: succeeds if the process ends within that time.
ends_within() {
	timeout "$1" tail --pid "$2" -s 0.1 -f /dev/null
}

# probe_kvm KERNEL-IMAGE LOG: prints "yes" if a kernel boots under KVM as far as looking for its
# root file system, or else "no". Some machines have a /dev/kvm on which no guest gets that far.
# Where KVM works, the kernel prints its first line at once, so two silent seconds end the probe.
probe_kvm() {
	local kernel=$1 log=$2 pid

	timeout -k 1 10 qemu-system-x86_64 -accel kvm -cpu host -nodefaults -display none \
		-serial "file:$log" -no-reboot -kernel "$kernel" \
		-append 'console=ttyS0 earlyprintk=ttyS0 panic=-1' &
	pid=$!
	ends_within 2 $pid || [ -s "$log" ] || kill $pid
	wait $pid || :
	grep -q 'Unable to mount root' "$log" && echo yes || echo no
	rm -f "$log"
}

remember_kvm() {
	[ -s "$2" ] || probe_kvm "$1" "$2.log" >"$2" 2>/dev/null </dev/null
}

# kvm_works KERNEL-IMAGE: succeeds if guests can use KVM. The answer is cached until this machine
# boots again.
kvm_works() {
	local answer

	[ -w /dev/kvm ] || return 1
	answer=$CACHE/kvm-works-$(cat /proc/sys/kernel/random/boot_id)
	locked "$CACHE/kvm.lock" remember_kvm "$1" "$answer"
	[ "$(cat "$answer")" = yes ]
}

# x86_processors KERNEL-IMAGE KERNEL-CONFIG: chooses KVM, or how QEMU emulates the CPUs.
#
# To switch a static key, Linux puts a breakpoint into its code for a moment. QEMU 7.2 can translate
# that code on one thread while another takes the breakpoint out, and then keeps the translation:
# the guest traps there for ever. So the CPUs of a kernel with jump labels take turns on one thread.
x86_processors() {
	if kvm_works "$1"; then
		qemu+=(-accel kvm -cpu host)
	elif grep -qsx '# CONFIG_JUMP_LABEL is not set' "$2"; then
		qemu+=(-accel 'tcg,thread=multi')
	else
		qemu+=(-accel 'tcg,thread=single')
	fi
}

# add_watch SERIAL-DEVICE: adds what watch.py needs: serial ports for the console and for pulse,
# QEMU's monitor, and kernel options. While the guest boots, its log counts as progress. So the
# kernel's own lock-up detectors get longer time-outs, and stay silent until watch.py has reported.
add_watch() {
	qemu+=(-serial "file:$run/console" -chardev "file,id=pulse,path=$run/pulse"
	       -device "$1,chardev=pulse" -qmp "unix:$run/qmp,server=on,wait=off")
	boot+=(nokaslr panic=-1 unknown_nmi_panic panic_print=0x40 watchdog_thresh=60
	       rcupdate.rcu_cpu_stall_timeout=120)
	# With fixed addresses, the emulator need not translate each new process's libraries again.
	boot+=(norandmaps mitigations=off)
	# The debug kernel logs nothing while it creates its 512 old-style terminals. On a busy
	# machine that can take long enough to look like a hang.
	boot+=(pty.legacy_count=0)
}

# Ends QEMU, with SIGTERM first: it restores the terminal only if it can exit by itself.
end_guest() {
	kill "$guest" || return 0
	ends_within 2 "$guest" || kill -KILL "$guest"
}

# run_watched LIMIT [SILENCE]: runs the guest under watch.py, which explains both times. It fails if
# QEMU fails or has to be ended. While it runs, $guest is QEMU's PID.
run_watched() {
	local status=0

	"${qemu[@]}" -append "${boot[*]}" <&0 2>"$run/qemu" &
	guest=$!
	# This runs in the background, because bash delays a trap until a foreground command has
	# ended.
	python3 "$VM_DIR/watch.py" "$run" $guest "$1" "${2:-40}" &
	wait $! 2>/dev/null || { status=1; end_guest; } 2>/dev/null
	wait $guest 2>/dev/null || { echo "QEMU ended with status $?" >>"$run/qemu"; status=1; }
	guest=
	return $status
}

# Ends the guest and removes its files. Scripts use this as their trap on EXIT.
clean_up() {
	[ -z "${guest:-}" ] || kill "$guest" 2>/dev/null
	rm -rf "$run"
}
