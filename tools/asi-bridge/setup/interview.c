// SPDX-License-Identifier: GPL-2.0-only
/* Asking the owner of a device questions while its line keeps running, and recording them. */
#include <stdarg.h>
#include <termios.h>
#include <unistd.h>

#include "cli/dialogue.h"

#include "../core/cycle.h"
#include "../core/run.h"
#include "interview.h"

#define SILENT_POLL_MS	100

const char *ask_owner(struct interview *interview, const char *question)
{
	const char *answer = NULL;

	if (interview->given_up)
		return NULL;
	/* What was typed before the question was asked cannot be its answer. */
	tcflush(STDIN_FILENO, TCIFLUSH);
	prompt(question);
	while (!answer && !interview->given_up) {
		answer = read_answer(interview->is_silent ? SILENT_POLL_MS : 0);
		interview->given_up = input_has_ended() || end_wanted ||
				      (!interview->is_silent && !bridge_idle(interview->bridge));
	}
	if (!answer)
		putchar('\n');
	fprintf(interview->record, "%s\n    %s\n", question, answer ?: "(no answer)");
	return interview->given_up ? NULL : answer;
}

/* There is no default, because a wrong answer here can later switch a machine on. */
bool owner_says_yes(struct interview *interview, const char *format, ...)
{
	const char *answer;
	va_list arguments;
	char question[500];

	va_start(arguments, format);
	vsnprintf(question, sizeof(question), format, arguments);
	va_end(arguments);
	answer = ask_owner(interview, text("%s [y/n]", question));
	while (answer && !answer_is(answer, "yes") && !answer_is(answer, "no"))
		answer = ask_owner(interview, "Please answer y or n:");
	return answer && answer_is(answer, "yes");
}
