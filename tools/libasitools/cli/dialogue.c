// SPDX-License-Identifier: GPL-2.0-only
/* Printing wrapped paragraphs, and reading the user's answers. */
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "cli/dialogue.h"
#include "text/columns.h"
#include "text/text.h"
#include "text/typed.h"

#define PARAGRAPH_BYTES	4096
#define LINE_BYTES	4096

static bool prompting, ended;

static void print_wrapped(const char *words, const char *end)
{
	struct winsize size = {};
	char kept[PARAGRAPH_BYTES];
	const char *rest = kept;

	snprintf(kept, sizeof(kept), "%s", words);
	if (prompting)
		putchar('\n');
	prompting = false;
	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_col) {
		while (text_width(rest) >= size.ws_col && size.ws_col > 2)
			puts(wrap_text(&rest, size.ws_col - 1));
	}
	printf("%s%s", rest, end);
	fflush(stdout);
}

void say(const char *format, ...)
{
	char words[PARAGRAPH_BYTES];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(words, sizeof(words), format, arguments);
	va_end(arguments);
	print_wrapped(words, "\n");
}

void prompt(const char *words)
{
	print_wrapped(words, " ");
	prompting = true;
}

bool is_prompting(void)
{
	return prompting;
}

/*
 * Input is read one byte at a time, because poll() would not see lines that stdio had buffered.
 * Part of a line is kept for the next call. A last line without a newline is dropped.
 */
const char *read_answer(int timeout_ms)
{
	struct pollfd readable = { .fd = STDIN_FILENO, .events = POLLIN };
	static char line[LINE_BYTES];
	static size_t length;
	char byte;

	while (!ended && poll(&readable, 1, timeout_ms) > 0) {
		ended = read(STDIN_FILENO, &byte, 1) != 1;
		if (!ended && byte != '\n') {
			if (length < sizeof(line) - 1)
				line[length++] = byte;
		} else if (!ended) {
			line[length] = '\0';
			length = 0;
			/* A terminal has echoed the answer already. Echo one from a pipe here. */
			if (!isatty(STDIN_FILENO))
				puts(line);
			prompting = false;
			return trim(line);
		}
	}
	return NULL;
}

bool input_has_ended(void)
{
	return ended;
}

bool answer_is(const char *answer, const char *word)
{
	return !strcasecmp(answer, word) || (strlen(answer) == 1 && !strncasecmp(answer, word, 1));
}

const char *ask(const char *question)
{
	const char *answer;

	if (ended)
		return "";
	/* Discard what was typed before the question was asked. */
	tcflush(STDIN_FILENO, TCIFLUSH);
	prompt(question);
	answer = read_answer(-1);
	if (!answer)
		say("End of input.");
	return answer ?: "";
}

bool confirm(const char *format, ...)
{
	char question[PARAGRAPH_BYTES];
	const char *answer;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(question, sizeof(question), format, arguments);
	va_end(arguments);
	answer = ask(text("%s [y/N]", question));
	while (*answer && !answer_is(answer, "yes") && !answer_is(answer, "no"))
		answer = ask("Please answer y or n:");
	return answer_is(answer, "yes");
}
