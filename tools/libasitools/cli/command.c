// SPDX-License-Identifier: GPL-2.0-only
/* Parsing the command line, printing help, and reporting errors. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <libasi.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "files/mistakes.h"

#define MAX_OPTIONS	32
#define COMMON_OPTIONS	4
#define FIRST_OWN	256

const char *chosen_device;
bool json_wanted;
void (*before_error)(void);

static const struct program *program;
static const struct command *command;
static const char *dashed_word;
static const char *given[MAX_OPTIONS];
static char letters[MAX_OPTIONS];
/* A bit for each option that several commands take, and that users may expect of any. */
static u32 widespread;
static unsigned int option_count = COMMON_OPTIONS;
static struct option options[MAX_OPTIONS + 1] = {
	{ "device", required_argument, NULL, 'd' },
	{ "json", no_argument, NULL, 'j' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
};

static __printf(2, 0) void report(const char *reason, const char *format, va_list arguments)
{
	char message[4096];

	vsnprintf(message, sizeof(message), format, arguments);
	if (before_error)
		before_error();
	fflush(stdout);
	if (json_wanted)
		program->print_json_error(reason, message);
	if (!json_wanted || fflush(stdout) || ferror(stdout))
		fprintf(stderr, "%s: %s\n", program->name, message);
}

void note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	fprintf(stderr, "%s: ", program->name);
	vfprintf(stderr, format, arguments);
	fputc('\n', stderr);
	va_end(arguments);
}

void warn_of(const struct mistakes *mistakes)
{
	for (unsigned int i = 0; i < mistakes->count; i++)
		note("warning: %s", located(mistakes->path, mistakes->list[i].line,
					    mistakes->list[i].cause));
}

void flush_output(void)
{
	if (!fflush(stdout) && !ferror(stdout))
		return;
	json_wanted = false;
	fail("output", "cannot write the output: %s", strerror(errno));
}

void finish(int status)
{
	flush_output();
	exit(status);
}

void fail(const char *reason, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report(reason, format, arguments);
	va_end(arguments);
	exit(EXIT_FAILURE);
}

void fail_as_libasi(void)
{
	fail(asi_reason_name(asi_reason()), "%s", asi_error());
}

static void print_usage(FILE *stream)
{
	fprintf(stream, "usage: %s %s%s%s\n", program->name, command->name,
		program->only ? "" : " ", command->synopsis);
}

void usage(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report("usage", format, arguments);
	va_end(arguments);
	if (command)
		print_usage(stderr);
	else
		fprintf(stderr, "'%s --help' lists the commands\n", program->name);
	exit(EXIT_USAGE);
}

void need(const char *wrong)
{
	if (wrong)
		usage("%s", wrong);
}

int count_words(char **words)
{
	int count = 0;

	while (words[count])
		count++;
	return count;
}

static int find_option(const char *name, size_t length)
{
	for (unsigned int i = 0; i < option_count; i++) {
		if (strlen(options[i].name) == length && !strncmp(options[i].name, name, length))
			return (int)i;
	}
	return -1;
}

const char *option(const char *name)
{
	int index = find_option(name, strlen(name));

	return index < 0 ? NULL : given[index];
}

/* Adds a command's options to getopt's table, and returns a bit for each one's index there. */
static u32 learn_options(const char *names)
{
	u32 bits = 0;

	while (names && *names) {
		bool has_letter = names[1] == '/';
		size_t length;
		int index;

		names += has_letter ? 2 : 0;
		length = strcspn(names, "= ");
		index = find_option(names, length);

		if (index < 0) {
			index = (int)option_count++;
			options[index] = (struct option){ strndup(names, length),
							  names[length] == '=',
							  NULL, FIRST_OWN + index };
		}
		if (has_letter)
			letters[index] = names[-2];
		bits |= BIT(index);
		names += length + strspn(names + length, "= ");
	}
	return bits;
}

/* The help names every option, because the man pages and bash completion are made from it. */
static void print_options(void)
{
	u32 own = learn_options(command->options);
	const char *before = "\nOptions:";

	for (unsigned int i = 0; i < option_count; i++) {
		const char *value = options[i].has_arg ? " VALUE" : "";

		if (!(own & BIT(i)))
			continue;
		if (letters[i])
			printf("%s -%c%s or", before, letters[i], value);
		printf("%s --%s%s", letters[i] ? "" : before, options[i].name, value);
		before = ",";
	}
	if (own)
		putchar('\n');
}

static void print_help(void)
{
	if (command) {
		print_usage(stdout);
		printf("\n%c%s.\n", toupper(*command->summary), command->summary + 1);
		if (command->details)
			printf("\n%s\n", command->details);
		print_options();
		return;
	}
	printf("usage: %s %s\n\n", program->name, program->synopsis);
	for (const struct command * const *each = program->commands; *each; each++)
		printf("  %-12s %s\n", (*each)->name, (*each)->summary);
	printf("\n%s\n\n'%s COMMAND --help' describes a command. The exit status is 0 on success,\n"
	       "1 if the command was refused or failed, and 2 for a usage error.\n",
	       program->footer, program->name);
}

/*
 * Returns whether @word is short options, such as -j, -jd or -dasi0. After the command's name, a
 * word such as -door is a slave's name, unless what follows the d can be a master.
 */
static bool is_short_options(const char *word, bool after_verb)
{
	const char *rest = word + 1 + strspn(word + 1, "jhV");

	if (*rest != 'd')
		return !*rest;
	return !rest[1] || !after_verb || !strncmp(rest + 1, "asi", 3) || strchr(rest, '/') ||
	       asi_find(rest + 1) >= 0;
}

/*
 * Returns whether @word is an argument although it begins with a dash. Negative numbers do, and so
 * do slave names taken from a wiring diagram, such as -B1. @own has the command's options.
 */
static bool is_dashed_word(const char *word, bool after_verb, u32 own)
{
	int index;

	if (word[0] != '-' || word[1] == '-' || is_short_options(word, after_verb))
		return false;
	index = find_option(word + 1, strcspn(word + 1, "="));
	if (index >= 0 && (own | widespread) & BIT(index))
		usage("unknown option %s; write -%s", word, word);
	if (!word[2] && !isdigit((unsigned char)word[1]))
		usage("unknown option %s; if it is a name, write -- before it", word);
	return true;
}

static void print_version(void)
{
	printf("%s %s\n", program->name, VERSION);
	finish(EXIT_SUCCESS);
}

static const struct command *find_command(const char *name)
{
	const struct command * const *each = program->commands;

	while (*each && strcmp((*each)->name, name) != 0)
		each++;
	return *each;
}

/* Returns the common options, and those of the first command that the command line names. */
static u32 likely_options(char **argv)
{
	const struct command *likely = program->only;

	while (!likely && *++argv)
		likely = find_command(*argv);
	return (BIT(COMMON_OPTIONS) - 1) | (likely ? learn_options(likely->options) : 0);
}

/*
 * Spells out a letter or an abbreviation that stands for exactly one of the options @own. So an
 * option that is added to one command never makes another command's abbreviations ambiguous.
 */
static char *spell_out(char *word, u32 own)
{
	size_t length = strcspn(word, "=");
	unsigned int index, count = 0, found = 0;
	char *whole;

	asi_for_each(index, *word == '-' && length > 1 ? own : 0) {
		if (word[1] == '-' ? !strncmp(options[index].name, word + 2, length - 2) :
				     word[1] == letters[index] && !word[2]) {
			found = index;
			count++;
		}
	}
	if (count != 1 || asprintf(&whole, "--%s%s", options[found].name, word + length) < 0)
		return word;
	return whole;
}

/*
 * Stores the options, and collects all other arguments in @words. Returns whether --help was given.
 */
static bool read_options(int argc, char **argv, char **words)
{
	const char *common = program->print_json_error ? "-:d:jhV" : "-:d:hV";
	u32 own = likely_options(argv);
	char **first = words;
	bool help = false;
	int letter;

	while (optind < argc) {
		const char *argument = argv[optind];

		argv[optind] = spell_out(argv[optind], own);
		if (is_dashed_word(argv[optind], words > first, own)) {
			dashed_word = dashed_word ?: argument;
			*words++ = argv[optind++];
			continue;
		}
		letter = getopt_long(argc, argv, common, options, NULL);
		if (letter == -1)
			break;
		if (letter == 1)
			*words++ = optarg;
		else if (letter >= FIRST_OWN)
			given[letter - FIRST_OWN] = optarg ?: "";
		else if (letter == 'd')
			chosen_device = optarg;
		else if (letter == 'j' && program->print_json_error)
			json_wanted = true;
		else if (letter == 'V')
			print_version();
		else if (letter == 'h')
			help = true;
		else
			usage(letter == ':' ? "%s needs a value" : "unknown option %s", argument);
	}
	memcpy(words, argv + optind, (argc - optind) * sizeof(*words));
	return help;
}

static void choose_command(const char *name)
{
	command = find_command(name);
	if (!command)
		usage("unknown command '%s'", name);
}

static bool takes_a_file(void)
{
	return strstr(command->synopsis, "FILE") && !strstr(command->synopsis, "ADDR") &&
	       !strstr(command->synopsis, "PROFILE");
}

static void check_arguments(char **words)
{
	u32 allowed = learn_options(command->options);

	for (unsigned int i = 0; i < option_count; i++) {
		if (given[i] && !(allowed & BIT(i)))
			usage("%s does not take --%s", command->name, options[i].name);
	}
	/* If the command takes no name or number, a word with a dash is a mistyped option. */
	if (dashed_word && (!command->most || takes_a_file()))
		usage("unknown option %s", dashed_word);
	if (count_words(words) < command->least)
		usage("too few arguments");
	if (count_words(words) > command->most)
		usage("too many arguments, from '%s' on", words[command->most]);
}

/*
 * If a standard stream is closed, the first socket or device that we open would get its descriptor,
 * and then our output. So an O_PATH descriptor takes its place. Reading and writing fail on that,
 * as they do on a closed descriptor.
 */
static void fill_closed_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
		if (fcntl(fd, F_GETFD) < 0 && open("/", O_PATH) != fd)
			exit(EXIT_FAILURE);
	}
}

static void learn_all_options(void)
{
	u32 seen = 0;

	if (program->only) {
		learn_options(program->only->options);
		return;
	}
	for (const struct command * const *each = program->commands; *each; each++) {
		u32 own = learn_options((*each)->options);

		widespread |= own & seen;
		seen |= own;
	}
}

/* Returns how many of the words name the command. Sets *@help if they ask for help. */
static int take_verbs(char **words, bool *help)
{
	bool help_verb = words[0] && !strcmp(words[0], "help");

	if (program->only)
		return 0;
	if (words[help_verb])
		choose_command(words[help_verb]);
	*help |= help_verb;
	return 1;
}

int run_program(const struct program *chosen, int argc, char **argv)
{
	char **words = calloc(argc + 1, sizeof(*words)), **arguments;
	bool help;

	program = chosen;
	command = program->only;
	fill_closed_streams();
	if (!words)
		fail("no-memory", "out of memory");
	learn_all_options();
	help = read_options(argc, argv, words);
	arguments = words + take_verbs(words, &help);

	if (help) {
		print_help();
	} else if (command) {
		check_arguments(arguments);
		command->run(arguments);
	} else {
		usage("no command given");
	}
	free(words);
	flush_output();
	return EXIT_SUCCESS;
}
