# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2016,SC3045
# A terminal for tests: tmux, with a shell in it. Starting a program is slow in the guest, so a
# single tmux client in control mode reads all commands from descriptor 3, and answers on 4.

# terminal COMMAND...: sends a command to tmux, and leaves its answer in $answer.
terminal() {
	local line inside=''

	echo "$*" >&3
	answer=''
	while IFS= read -t 60 -r line <&4; do
		case $inside$line in
		'%begin '*' 1')	inside=: ;;
		':%end '*)	return ;;
		':%error '*)	fail "tmux $*: $answer" ;;
		:*)		answer="$answer$line
" ;;
		esac
	done
	fail "tmux does not answer $*"
}

open_terminal() {
	local home line

	home=$(mktemp -d)
	mkfifo "$home/commands" "$home/answers"
	printf 'set -g %s\n' 'status off' 'default-terminal screen' 'escape-time 0' >"$home/options"
	cat >"$home/profile" <<-'EOT'
	PS1='$ '
	sane=$(stty -g)
	outcome() {
		echo "Status $?, modes $([ "$(stty -g)" = "$sane" ] && echo kept || echo spoilt)."
	}
	EOT
	ENV=$home/profile tmux -u -S "$home/socket" -f "$home/options" -C \
		new-session -f no-output sh <"$home/commands" >"$home/answers" &
	exec 3>"$home/commands" 4<"$home/answers"
	# Wait until the session exists, since commands fail without it.
	while read -t 60 -r line _ <&4 && [ "$line" != %session-changed ]; do :; done
}

close_terminal() {
	echo kill-server >&3
	wait
}

resize() {
	terminal resize-window -x "$1" -y "$2"
}

# press KEY...: presses keys, given by their names in tmux.
press() {
	terminal send-keys "$@"
}

# enter TEXT...: types the text, and then Enter.
enter() {
	press "'$*'" Enter
}

# start COMMAND...: types the command into a new shell, on an empty screen of 80x24.
start() {
	resize 80 24
	terminal respawn-pane -k -c "$PWD" sh
	asks '$'
	enter "$@"
}

# look [OPTION...]: reads the screen into $screen, and into $words with a single space for each run
# of white space. The options are those of capture-pane.
look() {
	terminal capture-pane -p "$@"
	screen=$answer
	set -f
	# shellcheck disable=SC2086
	set -- $screen
	set +f
	words="$*"
}

# on_screen COMMAND...: reads the screen until the command succeeds, and fails after a minute.
on_screen() {
	local now deadline

	IFS=. read -r now _ </proc/uptime
	deadline=$((now + 60))
	until look && "$@"; do
		IFS=. read -r now _ </proc/uptime
		[ "$now" -lt $deadline ] || fail "never came true: $*; the screen:
$screen"
	done
}

has() {
	local text

	for text; do
		case $words in *"$text"*) ;; *) return 1 ;; esac
	done
}

ends_with() {
	case $words in *"$1") ;; *) return 1 ;; esac
}

# shows TEXT...: waits until the screen has all these texts at the same time.
shows() {
	on_screen has "$@"
}

# asks TEXT: waits until the screen ends with this text, as it does at a prompt.
asks() {
	on_screen ends_with "$1"
}

# ends STATUS: waits until the program has ended with that status. It must have restored the normal
# screen, the cursor and the terminal's modes.
ends() {
	asks '$'
	terminal display-message -p "'#{alternate_on} #{cursor_flag} #{keypad_cursor_flag}'"
	[ "${answer%?}" = '0 1 0' ] || fail "other screen, cursor and keypad are $answer"
	enter outcome
	asks "Status $1, modes kept. \$"
}
