# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# What all guests have in common: their processors, and the watch on them. The functions add to
# the arrays "qemu" and "boot", and keep their files in "$run". Needs lib.sh.

# ends_within SECONDS PID
ends_within() {
	timeout "$1" tail --pid "$2" -s 0.1 -f /dev/null
}

# Some machines have a /dev/kvm on which no guest gets as far as finding that it has no root.
# Where it works, the kernel's first words come at once.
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

# kvm_works KERNEL-IMAGE: the answer holds until this machine boots again.
kvm_works() {
	local answer

	[ -w /dev/kvm ] || return 1
	answer=$CACHE/kvm-works-$(cat /proc/sys/kernel/random/boot_id)
	locked "$CACHE/kvm.lock" remember_kvm "$1" "$answer"
	[ "$(cat "$answer")" = yes ]
}

# x86_processors KERNEL-IMAGE KERNEL-CONFIG
# To switch a static key, Linux puts a breakpoint into its code for a moment. QEMU 7.2 can translate
# that code on one thread while another takes the breakpoint out, and then keeps the translation:
# the guest traps there for ever. So the CPUs of such a kernel take turns on one thread.
x86_processors() {
	if kvm_works "$1"; then
		qemu+=(-accel kvm -cpu host)
	elif grep -qsx '# CONFIG_JUMP_LABEL is not set' "$2"; then
		qemu+=(-accel 'tcg,thread=multi')
	else
		qemu+=(-accel 'tcg,thread=single')
	fi
}

# The first two serial ports, and what watch.py needs of the kernel. Its log shows progress while
# it boots, so its own detectors must stay silent until we have spoken.
add_watch() {
	qemu+=(-serial "file:$run/console" -chardev "file,id=pulse,path=$run/pulse"
	       -device "$1,chardev=pulse" -qmp "unix:$run/qmp,server=on,wait=off")
	boot+=(nokaslr panic=-1 unknown_nmi_panic panic_print=0x40 watchdog_thresh=60
	       rcupdate.rcu_cpu_stall_timeout=120)
	# With fixed addresses, the emulator need not translate each new process's libraries again.
	boot+=(norandmaps mitigations=off)
}

# Only a QEMU that ends by itself gives the terminal back, so it is asked first.
end_guest() {
	kill "$guest" || return 0
	ends_within 2 "$guest" || kill -KILL "$guest"
}

# run_watched LIMIT [SILENCE]: see watch.py. It fails if QEMU does, or had to be ended.
# Until then, $guest is QEMU.
run_watched() {
	local status=0

	"${qemu[@]}" -append "${boot[*]}" <&0 2>"$run/qemu" &
	guest=$!
	# In the background, or a signal to this script would have to wait for it.
	python3 "$VM_DIR/watch.py" "$run" $guest "$1" "${2:-40}" &
	wait $! 2>/dev/null || { status=1; end_guest; } 2>/dev/null
	wait $guest 2>/dev/null || { echo "QEMU ended with status $?" >>"$run/qemu"; status=1; }
	guest=
	return $status
}

# For the trap on EXIT.
clean_up() {
	[ -z "${guest:-}" ] || kill "$guest" 2>/dev/null
	rm -rf "$run"
}
