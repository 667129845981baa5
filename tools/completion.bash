# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for our tools. It reads commands, options and keywords from their --help.

_asi_offer() {
	mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen "$@" -- "$current")
}

_asi_offer_files() {
	compopt -o filenames 2>/dev/null
	_asi_offer -f
}

_asi_offer_masters() {
	local masters=(/sys/class/asi/asi*)

	[[ $current != /* ]] || _asi_offer_files
	[ ! -e "${masters[0]}" ] || _asi_offer -W "${masters[*]##*/}"
}

# Reads the words before the cursor. It sets $arguments, the $help of the command, and in $pending
# the option whose value is to be completed, if there is one.
_asi_read_words() {
	local word

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [ -n "$pending" ]; then
			# Bash splits --card=spi into three words, so skip the =.
			[ "$word" = = ] || pending=
		elif [[ $word == -d || $word == --device || $help == *" $word VALUE"* ]]; then
			pending=$word
		elif [[ $word != -* ]]; then
			arguments+=("$word")
			[ ${#arguments[@]} -gt 1 ] || help=$("$tool" "$word" --help 2>/dev/null)
		fi
	done
}

# _asi_offer_form WORD...: offers the next word of one form of a command's synopsis, if the
# arguments typed so far fit that form.
_asi_offer_form() {
	local argument

	for argument in "${arguments[@]:1}"; do
		[[ ${1-} == *[[:upper:]]* || "|${1-}|" == *"|$argument|"* ]] || return 0
		[[ ${1-} == *... ]] || shift || return 0
	done
	[[ ${1-} != *FILE* ]] || _asi_offer_files
	_asi_offer -W "$(tr '|' '\n' <<<"${1-}" | grep '^[[:lower:]]')"
}

_asi_offer_arguments() {
	local form

	while read -ra form; do
		_asi_offer_form "${form[@]}"
	done < <(sed -E '1!d; s/^usage: [^ ]+ [^ ]+//; s/\[-[^]]*\]//g; s/[][]//g; s/ \| /\n/g' \
		<<<"$help")
	# The names for 'asictl option' are not in its synopsis, but in the table of its help.
	[ "${arguments[*]}" != option ] ||
		_asi_offer -W "$(sed -nE '3,$s/^(([a-z-]+, )*[a-z-]+) .*/\1/p' <<<"$help" |
			tr -d ,)"
}

_asi_offer_options() {
	local options='--device --help --version'

	[[ $("$tool" --help) != *'[-j]'* ]] || options+=' --json'
	_asi_offer -W "$options $(sed -n 's/^Options://p' <<<"$help" | grep -o -- '--[a-z0-9-]*')"
}

_asi_complete() {
	local tool=${1/#\~/$HOME} current=$2 help='' pending='' arguments=()

	COMPREPLY=()
	# A tool without commands has its options in its own help.
	help=$("$tool" --help | grep '^Options:')
	_asi_read_words
	if [[ $pending == -d || $pending == --device ]]; then
		_asi_offer_masters
	elif [[ -n $pending && $help == *"$pending "@(FILE|DIR)* || $pending == --@(read|write) ]]; then
		_asi_offer_files
	elif [ -n "$pending" ]; then
		_asi_offer -W "$(sed -nE "1s/.*$pending ([a-z0-9|-]+)\].*/\1/p" <<<"$help" |
			tr '|' ' ')"
	elif [[ $current == -* ]]; then
		_asi_offer_options
	elif [[ ${arguments[*]-} == @(|help) ]]; then
		_asi_offer -W "$("$tool" --help | awk '/^  [a-z]/ { print $1 }')"
	else
		_asi_offer_arguments
	fi
}

complete -F _asi_complete asictl asisim asi-bridge asi-modbus asi-web
