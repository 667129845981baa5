/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line of asictl and asisim: a verb, its arguments, and options anywhere. */
#ifndef ASITOOLS_CLI_COMMAND_H
#define ASITOOLS_CLI_COMMAND_H

#include "files/mistakes.h"
#include "text/text.h"

#define __noreturn	__attribute__((noreturn))
#define EXIT_USAGE	2
#define ANY_NUMBER	1000

/**
 * struct command - a verb
 * @name: the verb
 * @run: does it, given its arguments, which end in NULL
 * @least: the fewest arguments
 * @most: the most
 * @options: the long options that it takes, with spaces between; "for=" takes a value
 * @synopsis: its arguments
 * @summary: one line
 * @details: more, for its own help
 */
struct command {
	const char *name;
	void (*run)(char **words);
	int least, most;
	const char *options;
	const char *synopsis;
	const char *summary;
	const char *details;
};

struct program {
	const char *name;
	const char *synopsis;
	const char *footer;
	const struct command * const *commands;
	/* Optional: takes -j, and then prints errors itself. */
	void (*print_json_error)(const char *reason, const char *message);
};

extern const char *chosen_device;
extern bool json_wanted;
/* If set, called before an error is printed, to give it a terminal that can show it. */
extern void (*before_error)(void);

int run_program(const struct program *program, int argc, char **argv);
/* The value of a long option; "" if it takes none; NULL if it was not given. */
const char *option(const char *name);
int count_words(char **words);

/* A remark on standard error, also with -j. */
__printf(1, 2) void note(const char *format, ...);
/* Of the mistakes in a file that is used all the same. */
void warn_of(const struct mistakes *mistakes);
/* Fails if the output cannot be written. */
void flush_output(void);
__noreturn void finish(int status);
/* Exit status 1. @reason is a name for scripts. */
__noreturn __printf(2, 3) void fail(const char *reason, const char *format, ...);
__noreturn void fail_as_libasi(void);
/* Exit status 2. */
__noreturn __printf(1, 2) void usage(const char *format, ...);
/* Takes the result of a parser. */
void need(const char *wrong);

#endif /* ASITOOLS_CLI_COMMAND_H */
