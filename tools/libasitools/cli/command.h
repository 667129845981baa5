/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The command line of a tool: a command, its arguments, and options in any position. This is the
 * only part of the library that prints, exits or has global state. It is for a program's main
 * thread.
 */
#ifndef ASITOOLS_CLI_COMMAND_H
#define ASITOOLS_CLI_COMMAND_H

#include "files/mistakes.h"
#include "text/text.h"

#define __noreturn	__attribute__((noreturn))
#define EXIT_USAGE	2
/* For &command.most: the command takes a list of arguments, up to this long. */
#define ANY_NUMBER	1000

/**
 * struct command - a verb
 * @name: the verb
 * @run: does it, given its arguments, which end in NULL
 * @least: the fewest arguments
 * @most: the most
 * @options: the long options that it takes, with spaces between; "for=" takes a value, and
 *	"w/write" can also be written as -w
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
	/* A program without verbs sets this, instead of the three members above. */
	const struct command *only;
	/* If this is set, the program accepts -j, and with -j this prints its errors. */
	void (*print_json_error)(const char *reason, const char *message);
};

/* The value of -d, or NULL; and whether -j was given. */
extern const char *chosen_device;
extern bool json_wanted;
/* If set, this is called before an error is printed, so that top can restore the terminal. */
extern void (*before_error)(void);

/* Parses the command line and runs the command. Returns the exit status for main(). */
int run_program(const struct program *program, int argc, char **argv);
/* Returns the value of a long option, "" if it takes no value, or NULL if it was not given. */
const char *option(const char *name);
int count_words(char **words);

/* Prints a remark on standard error, even with -j. */
__printf(1, 2) void note(const char *format, ...);
/* Prints a warning for each mistake of a file that is being used despite them. */
void warn_of(const struct mistakes *mistakes);
/* Flushes standard output, and calls fail() if it cannot be written. */
void flush_output(void);
/* Calls flush_output(), and exits with @status. */
__noreturn void finish(int status);
/* Prints an error and exits with status 1. @reason is the error's name in JSON. */
__noreturn __printf(2, 3) void fail(const char *reason, const char *format, ...);
/* Calls fail() with the last error of libasi. */
__noreturn void fail_as_libasi(void);
/* Prints an error and how the command is used, and exits with status 2. */
__noreturn __printf(1, 2) void usage(const char *format, ...);
/* Calls usage() with a parser's error message, unless that is NULL. */
void need(const char *wrong);

#endif /* ASITOOLS_CLI_COMMAND_H */
