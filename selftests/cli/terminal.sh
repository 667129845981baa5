#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests 'asictl top' and 'asictl commission', by typing into a terminal and reading its screen.
. "$(dirname "$0")/lib.sh"
# shellcheck source=selftests/cli/tmux.sh
. "$(dirname "$0")/tmux.sh"

RED=$(printf '\033[31m')

# plan MODE [ADDR PROFILE KEY]...: prints a configuration file. KEY is a further line, or empty.
plan() {
	printf '[line]\nformat=1\nmode=%s\n[end]\n' "$1"
	shift
	printf '[slave %s]\nprofile=%s\n%s\n' "$@"
}

conveyor_plan() {
	plan protected 1 0.0 name=Tür光電 2 7.D name=Motor 3 8.A.E name=Lamps \
		3B 7.A.0 name=Gate 4 7.3.D name=Height
}

# wired 'ADDR PROFILE ID1'...: the simulator must have exactly these slaves, at these addresses.
wired() {
	local listing address profile id1 got='' count=$# slave

	listing=$(asisim show)
	while read -r address profile id1 _; do
		[ "$address" != ADDR ] || continue
		got="$got<$address $profile $id1>"
		count=$((count - 1))
	done <<-EOT
	$listing
	EOT
	[ "$count" = 0 ] || fail "not $# slaves: $got"
	for slave; do
		case $got in *"<$slave>"*) ;; *) fail "no $slave in $got" ;; esac
	done
}

has_a_rate_after() {
	case $words in *"$1 "[0-9].[0-9]%*) ;; *) return 1 ;; esac
}

test_top_follows_a_line_in_colour() {
	asisim load "$HERE/../conveyor.line"
	conveyor_plan | asictl config load -
	start asictl top
	shows 'asi0 offline protected mode' '5 offline (_)' "'asictl online' starts it"
	asictl online
	asictl set --watchdog 1m 2=6 &
	asisim input 1=5 4:0=-450
	shows config-ok '30.0 V' '5 ok (+)' 'A . + + + + . .' 'B . . + . .' \
		'1 + Tür光電 S-0.0.F ok 0101 -' '2 + Motor S-7.D.F ok 0000 0110' '-450,0'
	# The two wide characters take four columns.
	case $screen in *'Tür光電  S-0.0.F'*'Motor    S-7.D.F'*) ;; *) fail "$screen" ;; esac

	asisim del 3B
	shows config-error '1 missing (?)' 'B . . ? . .' '3B? Gate S-7.A.0 missing' \
		'3B (Gate) is missing; connect an S-7.A.0 at address 0' 'fault slave-lost 3B (Gate)'
	look -e
	case $screen in *"$RED 3B?"*) ;; *) fail "3B is not red: $screen" ;; esac
	asisim set line noise-ppm=5000
	on_screen has_a_rate_after 'ok 0101 -'
	press Down Down
	shows "2 (Motor): active S-7.D.F; in 0000; out 0110; parameter F; errors" "claimed:$!"
	press m
	shows 'EVENTS, NEWEST FIRST' 'list lcs +3B, now 3B'
	asisim destroy
	shows 'has been removed'
	ends 1
}

test_top_shows_a_full_line_at_any_size() {
	local number

	{
		printf '[line]\nformat=1\n[end]\n'
		for number in $(seq 31); do
			printf '[slave %s]\nprofile=7.A.9\ninput-channels=%s\n' \
				"$number" "-320$((number + 10)),-32768"
			printf '[slave %sB]\nprofile=7.A.E\ninputs=9\n' "$number"
			set -- "$@" "$number + -320$((number + 10)),-32768 ${number}B+ 1001 .000"
		done
	} >full.line
	asisim load full.line
	asictl online
	asictl name 31B 'The last one'
	start asictl top
	shows '62 ok (+)' "$@" 'q quit'

	press Tab End
	shows '31B+ The last one S-7.A.E ok 1001' 'to 62 of 62)' '31B (The last one): active'
	press Tab
	resize 132 50
	shows '31B+ 1001 .000 The last one' ' 1 + -32011,-32768 - 1B+ 1001 .000 2 + '
	resize 20 5
	shows 'Too small.'
	resize 50 14
	shows 'to 62 of 62)' 'q quit'
	press q
	ends 0
}

test_top_gives_the_terminal_back_and_needs_no_privilege() {
	local before

	asisim load "$HERE/../conveyor.line"
	asictl online
	asictl name 1 Tür
	asisim fault 2 peripheral
	start NO_COLOR=1 asictl top
	shows '1 faulty (!)' '2 ! S-7.D.F faulty' 'fault peripheral 2'
	before=$(asictl -j top)
	look -e
	case $screen in *'[3'[0-7]m*) fail "colours in: $screen" ;; esac
	press C-z
	ends 148
	enter fg
	shows '1 faulty (!)' 'q quit'
	press Down
	shows '1 (Tür): active'
	press C-z
	ends 148
	enter fg
	shows '1 faulty (!)' 'q quit'
	press C-c
	ends 130

	start 'su nobody -c "echo \$\$ >/tmp/top.pid; LC_ALL=C exec /usr/local/bin/asictl top"'
	shows '1 + T?r S-0.0.F ok 0000' 'ok ?,? -' 'To see input channels, be root'
	kill -TERM "$(cat /tmp/top.pid)"
	ends 143

	start TERM=dumb asictl top
	shows 'TERM=dumb cannot show a live view' '1 + Tür S-0.0.F ok'
	ends 0
	says 0 '^ 2 ! *S-7.D.F *faulty' asictl top
	# The event sequence is unchanged, so none of these runs of top has changed the line.
	is '[true,5]' json "[.status.event_sequence == $before.status.event_sequence,
		(.slaves | length)]" top
}

test_top_moves_its_selection_with_each_key() {
	local step

	asisim load "$HERE/../conveyor.line"
	asisim add 5 S-0.B inputs=3
	asisim add 6 S-7.A.A inputs=0x5a
	asictl online
	start asictl top
	shows '7 ok (+)'
	for step in End:6 Up:5 k:4 Left:3B Right:4 PageUp:1 PageDown:6 Home:1; do
		press "${step%:*}"
		shows "${step#*:}: active"
	done
	press Tab C-l
	shows '5 + channel-2-open' '6 + 0x5A 0x00'
	press Escape
	on_screen eval '! has ": active"'

	# Cause more advice than the screen has room for.
	for step in $(seq 10 31); do
		asictl project add "$step" S-0.0
	done
	shows 'more; m shows all messages.'
	press m
	shows '10 is missing'
	press End
	on_screen eval '! has "10 is missing"'
	press Home
	shows '10 is missing'
	press q
	ends 0
}

# waits_to_write PID: gives top something new to draw, and succeeds if it is blocked in a system
# call on standard output.
waits_to_write() {
	local descriptor

	asictl name 1 "At$(date +%s)"
	read -r _ descriptor _ <"/proc/$1/syscall" && [ "$descriptor" = 0x1 ]
}

test_top_heeds_keys_that_come_while_it_draws() {
	local key

	asisim add 1 S-0.0
	asictl online
	for key in C-z:148 C-c:130; do
		start 'sh -c "echo \$\$ >top.pid; exec asictl top"'
		shows 'ok 0000' 'q quit'
		press C-s
		eventually waits_to_write "$(cat top.pid)"
		press "${key%:*}"
		ends "${key#*:}"
	done
}

test_commission_gives_a_new_line_free_addresses() {
	start asictl commission
	shows 'The line is offline. Start it?' '[y/N]'
	enter y
	asks 'it gets address 1. Type d when there are no more. >'
	asisim add 0 S-0.0
	shows '1 is on the line, an S-0.0.F.' 'it gets address 2.'
	enter name Eyes
	enter 1
	shows 'A slave is at 1 (Eyes) already.'
	enter 7b
	asks 'it gets address 7B. >'
	asisim add 0 S-7.0
	shows 'only an A/B slave (ID code A) can have a B address'
	enter 5
	shows '5 is on the line, an S-7.0.F.'
	enter s
	shows 'it gets address 3.'
	asisim add 0 S-7.A.7 faults=no-assign
	shows 'the slave did not accept the new address' 'Type y to give it address 3,'
	asisim fault clear
	enter y
	shows '3 is on the line, an S-7.A.7.'
	wired '1 S-0.0.F F' '3 S-7.A.7 7' '5 S-7.0.F F'

	echo precious >old.conf
	enter d
	asks 'Connected: 1,3,5. Add 1,3,5 to the projection? [y/N]'
	enter y
	asks 'Enter protected mode? That restarts the line. [y/N]'
	rm -rf /etc/asi
	mkdir /etc/asi
	enter y
	shows 'Save it as /etc/asi/sim0-0.conf, with which the line then starts by itself?'
	enter n
	asks 'or Enter for none:'
	enter old.conf
	asks 'old.conf exists. Replace it? [y/N]'
	enter n
	asks '[y/N] n File to save it in, or Enter for none:'
	enter new.conf
	ends 0
	[ ! -e /etc/asi/sim0-0.conf ]
	is precious cat old.conf
	plan protected 1 0.0 name=Eyes 3 7.A.7 '' 5 7.0 '' | asictl config diff -
	asictl config diff new.conf
}

test_commission_answers_what_it_cannot_do() {
	asisim add 9 S-0.0
	asictl online
	says 2 'commission is a dialogue' asictl -j commission
	says 2 'standard input is for the answers' asictl commission -
	start asictl commission
	asks 'Type d when there are no more. >'
	enter h
	shows 'name TEXT name the slave that was connected last'
	enter y
	shows 'There is nothing to agree to.'
	enter name Eyes
	shows 'No slave has been connected yet.'
	enter 0
	shows 'Address 0 is only for new slaves.'
	enter 77
	shows 'h lists what you can type.'
	asisim del 9
	shows 'Gone from the line: 9.'
	asisim add 0 S-0.0
	shows '1 is on the line'
	enter "name $(printf '%070d' 0)x"
	shows 'That failed: a name has at most'
	asictl project add 20 S-7.0
	enter d
	asks 'Add 1 to the projection? [y/N]'
	enter perhaps
	asks 'Please answer y or n:'
	enter y
	shows 'There will be a configuration error at 20.'
	rm -rf /etc/asi
	enter n
	asks 'or Enter for none:'
	enter nowhere/line.conf
	shows 'That failed: cannot save nowhere/line.conf: No such file or directory.'
	enter ''
	ends 1
}

test_commission_follows_a_file() {
	plan protected 1 0.0 name=Left 2 0.0 name=Right 3B 7.A.7 id1=2 4 7.D name=Motor >line.conf
	asictl online
	start asictl commission line.conf
	asks 'Connect 1 (Left), an S-0.0.F; 4 to go. >'
	asisim add 0 S-1.1
	shows 'is an S-1.1.F. But 1 (Left) is to be an S-0.0.F. No missing slave is of its type.'
	asisim add 0 S-7.D
	asks 'Two slaves answer at address 0; unplug one of them. >'
	asisim del 0
	asks 'Unplug it, or type an address for it. >'
	asisim del 0
	asks 'Connect 1 (Left), an S-0.0.F; 4 to go. >'
	asisim add 0 S-7.D
	shows 'Type y to give it address 4 (Motor),'
	wired '0 S-7.D.F F'
	enter y
	asks 'Connect 1 (Left), an S-0.0.F; 3 to go. >'
	enter s
	asks 'Connect 2 (Right), an S-0.0.F; 2 to go. >'
	asisim add 0 S-0.0
	asks 'Connect 3B, an S-7.A.7 with ID1 2; 1 to go. >'
	asisim add 0 S-7.A.7
	shows 'Type y to give it ID1 2 and address 3B,'
	enter y
	shows 'Still missing: 1. Load line.conf?'
	wired '2 S-0.0.F F' '3B S-7.A.7 2' '4 S-7.D.F F'
	is '["configuration",[]]' json '[.mode,.lps]' status
	enter y
	shows Loaded.
	ends 1
	asictl config diff line.conf
}

test_commission_repairs_a_protected_line_and_does_nothing_unasked() {
	asisim add 1 S-0.0
	plan protected 1 0.0 '' 2 8.0 'failsafe=value
failsafe-bits=5' 3 8.0 '' | asictl config load -
	says 1 'needs root or CAP_NET_ADMIN' su nobody -c '/usr/local/bin/asictl commission'
	says 1 'Start it?' asictl commission </dev/null
	says 1 'cannot open\|No such file' asictl commission nowhere.conf
	asictl wait --timeout 1ms offline
	asictl online
	start asictl commission
	asks 'Connect 2, an S-8.0.F; 2 to go. >'
	asisim add 0 S-8.0
	shows 'It would also fit 3. At 2 it gets fail-safe values at once'
	press C-d
	shows 'Still missing: 2,3.'
	ends 1
	wired '0 S-8.0.F F' '1 S-0.0.F F'

	start asictl commission
	shows 'Type y to give it address 2,'
	enter y
	asks 'The master addresses a slave for 3 by itself. >'
	asisim add 0 S-8.0
	shows '3 is on the line' 'Connected: 2,3.'
	ends 0
	eventually is '5 0' asisim output 2 3
}

test_commission_respects_claims() {
	asisim add 1 S-8.0
	asictl online
	asictl project
	# The example claims the addresses 2, 3 and 3B, where no slave is yet.
	name_conveyor 9
	conveyor &
	eventually says 0 claimed asictl slaves 2
	start asictl commission
	shows 'No slave of the projection is missing.' 'it gets address 4.'
	enter 2
	asks 'it gets address 2. >'
	asisim add 0 S-7.D
	shows "another program has claimed the slave (process $!); stop that program, or use \
--force"
	enter q
	shows 'Connected: none. A slave is still at address 0.'
	ends 0
	wired '0 S-7.D.F F' '1 S-8.0.F F'

	rm -rf /etc/asi
	mkdir /etc/asi
	printf '%s\n' 2 d y n y | asictl commission --force
	wired '1 S-8.0.F F' '2 S-7.D.F F'
	is '["1","2"]' json .lps status
	asictl config diff /etc/asi/sim0-0.conf
	rm /etc/asi/sim0-0.conf
}

test_commission_gets_round_what_stops_the_line() {
	plan protected 1 0.0 '' 2 0.0 '' | asictl config load -
	asictl option los 2
	asictl option next-free-address on
	asisim add 1 S-0.0
	start asictl commission
	shows 'Start it?'
	enter y
	shows 'a configuration error keeps it offline. Enter configuration mode'
	enter y
	shows 'the master addresses each new slave before you can choose'
	enter y
	shows 'Acknowledge the error'
	enter y
	asks 'Connect 2, an S-0.0.F; 1 to go. >'
	asisim power off
	shows 'The line has no power' 'Waiting for the line to run.'
	asisim power on
	asks 'Connect 2, an S-0.0.F; 1 to go. >'
	asisim add 0 S-0.0 faults=volatile
	shows 'Will forget the address without power: 2. Enter protected mode?'
	press C-d
	ends 1
	is configuration asictl mode
}

open_terminal
run_tests
status=$?
close_terminal
exit $status
