#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2016
# Tests 'asictl trace': its text and filters, its files, and the flight recorder.
. "$(dirname "$0")/lib.sh"

POLL_US=20000

conveyor_line() {
	asisim load "$HERE/../conveyor.line"
	asictl config load "$HERE/../conveyor.conf"
	# Longer cycles leave the emulator less to do.
	asictl option min-cycle-us 5000
	asictl online
}

# capture FILE [ARGUMENT...]: starts a capture in the background, as process $tracer.
capture() {
	asictl trace -w "$@" >summary &
	tracer=$!
	eventually test -s "$1"
}

end_tracer() {
	kill "$tracer"
	wait "$tracer"
}

# Has the gate's contact fail once, and waits until the gate is back.
break_gate() {
	asisim set 3B break-ms=100
	eventually is 0 asisim show 3B break-ms
	asictl wait --timeout 60 config-ok
}

# kinds ARGUMENT...: prints each kind of entry that 'asictl trace ARGUMENT...' gives, once.
kinds() {
	json '[.address // empty, .call // .event, .outcome // .fault // .list // empty] | join("/")' \
		trace "$@" | grep -v '^$' | sort -u
}

start_recorder() {
	asictl trace --on-fault faults "$@" >findings 2>notes &
	tracer=$!
	eventually grep -q 'recording the faults of asi0 in faults' notes
}

# finds PATTERN: waits for the next finding, which must match, and sets $file to its file.
finds() {
	found=$((${found:-0} + 1))
	eventually is_found
	says 0 "$1" sed -n "${found}p" findings
	file=$(sed -n "${found}s/: .*//p" findings)
}

is_found() {
	[ "$(wc -l <findings)" -ge "$found" ]
}

test_card_a_call_is_decoded_with_its_name() {
	conveyor_line
	asisim input 3B=9
	asictl set --for 1h Gate=5 &
	eventually is 5 asisim output 3B
	eventually says 0 \
		'^..:..:..\.[0-9]\{6\} *[0-9]*  3B (Gate) *data *0010 -> 1001 good  out .101  in 1001$' \
		asictl trace --for 100ms Gate
	asictl -j trace --kind data Gate | head -n 1 >first
	is '{"record":"call","device":"asi0","address":"3B","name":"Gate","call":"data","value":2,"reply":9,"outcome":"good","failed":false,"flags":["cyclic"],"outputs":5,"inputs":9}' \
		jq -c 'del(.cycle, .unix_time_us)' first
	is true jq '.unix_time_us / 1e6 - now | fabs < 60' first
}

test_card_each_filter_chooses_and_they_combine() {
	conveyor_line
	capture all
	break_gate
	asictl param Motor 3
	eventually says 0 read-io asictl trace -r all 0
	eventually says 0 read-io asictl trace -r all 9
	end_tracer
	is '3B/data/no-reply 3B/data/retried' kinds -r all --errors --kind data
	says 0 '^3B/fault/slave-lost$' kinds -r all --errors
	is '' kinds -r all --errors 1-2,4
	is '2/data/good 2/parameter' kinds -r all --kind data,parameter Motor
	is '1/data/good 4/data/good' kinds -r all --kind DATA eyes 4
	is 'list/las list/lce list/lcs list/lds list/missing' kinds -r all --kind list 3b
	is '' kinds -r all --kind list 3
	is 'good retried no-reply good' json '.outcome // empty' trace -r all --changes --kind data Gate
	is 1 eval 'asictl trace -r all --changes --kind data Eyes | grep -c data'
	says 0 'no-reply  (search)$' asictl trace -r all 9
	eventually says 0 read-io asictl trace --for 200ms 0
	is 0/read-io/no-reply kinds -r all --kind read-io 0
	is Gate json '.name // empty' trace -r all --kind fault
	is state kinds -r all --changes 9
}

test_card_counted_a_capture_reads_back_as_it_was_printed_and_needs_no_master() {
	conveyor_line
	capture filtered --errors
	asictl trace --errors >printed &
	eventually says 0 asi-trace ls -l "/proc/$!/fd"
	break_gate
	kill -INT $!
	wait $!
	end_tracer
	says 0 "^$(wc -l <printed) packets written, [0-9]* cycles lost$" cat summary
	remove_masters
	asictl trace -r filtered | grep -v loss | cut -c16- >read-back
	says 0 'fault slave-lost 3B (Gate)' cat read-back
	grep -v loss printed | cut -c16- | cmp - read-back
	asictl trace -r - <filtered | grep -v loss | cut -c16- | cmp - read-back
}

test_card_a_name_is_that_of_its_time() {
	conveyor_line
	capture renamed --kind data 1,2
	eventually says 0 '(Motor)' asictl trace -r renamed
	asictl name 2 'Förderband \ <1>'
	eventually says 0 Förderband asictl trace -r renamed
	asictl name 1 Motor
	eventually says 0 '1 (Motor)' asictl trace -r renamed
	end_tracer
	is 'Motor Förderband \ <1>' eval "json '.name // empty' trace -r renamed 2 | uniq"
	is '2 1' eval "json '.address // empty' trace -r - Motor <renamed | uniq"
}

test_card_a_file_with_two_lines_needs_a_choice() {
	conveyor_line
	asisim create "$HERE/../conveyor.line"
	asictl -d asi1 online
	for master in asi0 asi1; do
		until asictl trace -r $master --kind data 2>/dev/null | grep -q data; do
			asictl -d $master trace --for 50ms -w $master
		done
	done
	cat asi0 asi1 >both
	says 1 'is of asi1, and the earlier ones of asi0; choose one with -d' asictl trace -r both
	is asi1 eval 'json .device trace -r both -d asi1 | uniq'
	says 1 'no packet of a master called asi2' asictl trace -r both -d asi2
}

test_card_counted_a_damaged_file_gives_its_beginning_and_an_error() {
	conveyor_line
	asictl trace --for 200ms -w whole
	head -c 1001 whole >short
	says 1 'short is damaged or cut short at packet 1[0-9]' asictl trace -r short
	says 1 '1 (Eyes) *data' asictl trace -r short Eyes
	says 1 'summary is not a capture' eval 'echo "this is only text" >summary; asictl trace -r summary'
	says 1 'cannot read nothing: No such file' asictl trace -r nothing Gate
	refused bad-file trace -r /dev/null
	says 2 Nobody asictl trace -r whole Nobody
}

test_card_a_capture_that_cannot_be_written_fails() {
	conveyor_line
	says 1 'cannot write /dev/full: No space' asictl trace -w /dev/full
	says 1 'cannot write no/file: No such file' asictl trace -w no/file
	echo precious >kept
	says 2 Nobody asictl trace -w kept Nobody
	is precious cat kept
}

test_card_counted_a_stopped_reader_is_told_what_it_has_lost() {
	asisim add 1 S-0.0
	asictl option min-cycle-us 320
	asictl online
	capture gaps --errors
	kill -STOP "$tracer"
	first=$(cat /sys/class/asi/asi0/cycle)
	POLL_US=200000
	until [ $(($(json '.line.good' counters) - first)) -gt 8500 ]; do usleep $POLL_US; done
	kill -CONT "$tracer"
	end_tracer
	says 0 'loss overrun: [1-9][0-9]* cycles and 0 events were lost' asictl trace -r gaps
	says 0 ', [1-9][0-9]* cycles lost' cat summary
}

test_card_it_ends_with_its_reader_and_with_its_master() {
	conveyor_line
	asictl trace --errors | true
	asictl -j trace --kind removed >events 2>error &
	eventually says 0 asi-trace ls -l "/proc/$!/fd"
	remove_masters
	! wait $! || fail 'it has ended with status 0'
	says 0 'asi0 has been removed' cat error
	is removed eval 'tail -n 1 events | jq -r .event'
}

test_card_a_user_needs_only_to_read_the_device() {
	conveyor_line
	says 1 'cannot open /dev/asi0: Permission denied' su nobody -c 'asictl trace --for 0'
	chmod 644 /dev/asi0
	eventually says 0 '3B (Gate)' su nobody -c 'asictl trace --for 100ms Gate'
}

test_a_master_says_whether_it_can_be_traced() {
	if is_gateway; then
		says 1 'asi0 cannot be traced.*asictl monitor' asictl trace -w file
		refused unsupported trace --on-fault faults
		is '' ls
	else
		is '' asictl trace --for 10ms
	fi
}

test_bad_command_lines_are_explained() {
	says 2 'only one of -w, -r and --on-fault' asictl trace -w a -r b
	says 2 'does not take --for' asictl trace -r a --for 1s
	says 2 'saves everything' asictl trace --on-fault a --errors
	says 2 'are for --on-fault' asictl trace --keep 3
	says 2 'from 1s to 1m' asictl trace --on-fault a --before 2m
	says 2 "'date' is no kind of call (data, " asictl trace --kind date
	says 2 '-w needs a value' asictl trace -w
	says 2 'unknown option -w' asictl status -w
	is '' ls
}

test_abbreviations_are_those_of_the_command() {
	says 2 "'x' is not a time" asictl set --w x 1=1
	says 1 'cannot read x' asictl trace --r x
	asictl name 3 -keep
	says 2 'write --keep' asictl trace -keep 3
}

test_card_counted_the_recorder_saves_a_loose_contact_with_the_seconds_around_it() {
	conveyor_line
	start_recorder --before 1s
	first=$(cat /sys/class/asi/asi0/cycle)
	eventually has_run 400
	is '' ls -A faults
	break_gate
	finds '^faults/asi0-[0-9T.]*Z-slave-lost-3B.pcapng: 3B (Gate) was lost after [0-9]* bad calls (back after [0-9]* ms), and no other slave had errors'
	is '3B/data/no-reply 3B/data/retried' kinds -r "$file" --errors --kind data
	asictl -j trace -r "$file" --kind data,fault Eyes Gate >entries
	is true jq -s 'map(select(.fault == "slave-lost"))[0].unix_time_us as $at |
		$at - first.unix_time_us > 500000 and $at - first.unix_time_us < 1500000 and
		last.unix_time_us - $at > 500000 and last.unix_time_us - $at < 1500000' entries
	end_tracer
	is "${file#*/}" ls -A faults
}

has_run() {
	[ "$(cat /sys/class/asi/asi0/cycle)" -gt $((first + $1)) ]
}

test_card_counted_the_recorder_names_each_kind_of_fault() {
	conveyor_line
	start_recorder --before 1s
	asisim set 2 break-ms=300
	asisim set 4 break-ms=300
	finds 'slave-lost.pcapng: 2 (Motor) and 4 (Height) were lost together .*cable that they share$'
	asisim power off
	finds "power.pcapng: the line's power failed"
	asisim power on
	asictl wait --timeout 60 config-ok
	asictl set --watchdog 50ms --for 1h Motor=1 Gate=1 &
	eventually is 1 asisim output 2
	kill -STOP $!
	finds 'claim-watchdog.pcapng: .* tripped its claim on 2 (Motor) and 3B (Gate)$'
	kill -9 $!
	asisim set line noise-ppm=30000
	finds 'errors.pcapng: a burst of [0-9]* bad calls to .* had the most'
	first=$(cat /sys/class/asi/asi0/cycle)
	eventually has_run 600
	asisim set line noise-ppm=0
	asictl option los Gate
	asisim del 3B
	finds '3B (Gate) was lost .*not back after 1[0-9][0-9][0-9] ms.*; a configuration error took the line offline$'
	is 5 eval 'ls faults | wc -l'
}

test_card_counted_the_recorder_saves_a_fault_of_the_card_while_it_lasts() {
	conveyor_line
	start_recorder --before 1s
	asisim fault card frozen
	finds 'master.pcapng: the card stopped responding'
	says 0 '^fault/master$' kinds -r "$file" --kind fault
}

test_card_the_recorder_keeps_rare_faults_and_other_files() {
	conveyor_line
	mkdir faults
	for name in asi0-20200101T000000.000Z-earth \
		asi0-20200102T000000.000Z-slave-lost-3B asi0-20200103T000000.000Z-slave-lost-3B \
		asi1-20200101T000000.000Z-power asi0-mine; do
		: >"faults/$name.pcapng"
	done
	: >faults/.asi0.part
	start_recorder --keep 3 -j
	asisim power off
	asictl wait --timeout 60 power-fail
	end_tracer
	is power jq -r .cause findings
	is "asi0-20200101T000000.000Z-earth.pcapng asi0-20200103T000000.000Z-slave-lost-3B.pcapng $(
		jq -r '.file[7:]' findings) asi0-mine.pcapng asi1-20200101T000000.000Z-power.pcapng" \
		eval 'ls -A faults | sort'
}

test_card_counted_a_slave_that_keeps_failing_gets_few_files_and_spares_the_others() {
	asisim add 1 S-7.0
	asisim add 2 S-7.0
	asictl option min-cycle-us 3000
	asictl online
	start_recorder --keep 2 --before 1s
	asisim set 2 break-ms=100
	finds 'slave-lost-2'
	# Faults that never pause are split up, and each file has a whole second after its last one.
	asisim set 1 flap-ms=300
	finds '1 was lost [78] times (back after'
	asictl -j trace -r "$file" --kind data,fault >entries
	is true jq -s 'map(select(.fault == "slave-lost" and .address == "1").unix_time_us) as $at |
		last.unix_time_us - ($at | map(select(. <= $at[0] + 4e6)) | last) > 990000' entries
	memory=$(grep VmData "/proc/$tracer/status")
	asisim set 1 flap-ms=600
	eventually grep -q '^again, not saved: 1 was lost' findings
	is "$memory" grep VmData "/proc/$tracer/status"
	is 10 grep -c '^faults/.*slave-lost-1' findings
	is 'slave-lost-2.pcapng slave-lost-1.pcapng' eval 'ls faults | sed "s/.*Z-//"'
}

test_card_the_recorder_outlives_a_full_disk() {
	conveyor_line
	says 1 'cannot use the directory no/faults: No such file' asictl trace --on-fault no/faults
	mkdir faults
	mount -t tmpfs -o size=4k full faults
	start_recorder
	break_gate
	eventually grep -q 'No space left on device; it was for this: 3B (Gate) was lost' notes
	is '' ls -A faults
	mount -o remount,size=20m faults
	break_gate
	finds 'was lost'
	end_tracer
	umount faults
}

run_tests
