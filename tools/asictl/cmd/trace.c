// SPDX-License-Identifier: GPL-2.0-only
/* asictl trace: show the calls on the wire, capture them, or record those around each fault. */
#include <errno.h>
#include <locale.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "text/number.h"

#include "../master/reach.h"
#include "../output/result.h"
#include "../trace/capture.h"
#include "../trace/filter.h"
#include "../trace/live.h"
#include "../trace/print.h"
#include "../trace/recorder.h"
#include "commands.h"

static struct {
	FILE *file;
	u64 packets;
	u64 lost_cycles;
} capture;

static void print_if_wanted(const struct entry *entry, const struct asi_config *names)
{
	if (passes_filter(entry))
		print_entry(entry, names);
}

static void flush_printed(s64 until_ns, const struct asi_config *names)
{
	flush_output();
}

static void write_if_wanted(const struct entry *entry, const struct asi_config *names)
{
	if (!passes_filter(entry))
		return;
	write_capture_entry(capture.file, entry, names);
	capture.packets++;
	capture.lost_cycles += entry->type == ASI_TRACE_LOSS ? entry->loss.cycles : 0;
}

static void flush_written(s64 until_ns, const struct asi_config *names)
{
	if (fflush(capture.file) || ferror(capture.file))
		fail("file", "cannot write %s: %s", option("write"), strerror(errno));
}

static const struct follower *start_capture(const char *path)
{
	static struct follower follower = { write_if_wanted, flush_written, -1 };

	capture.file = strcmp(path, "-") ? fopen(path, "we") : stdout;
	if (!capture.file)
		fail("file", "cannot write %s: %s", path, strerror(errno));
	follower.output = fileno(capture.file);
	if (isatty(follower.output))
		usage("a capture is not for a terminal; name a file, or leave -w out");
	write_capture_head(capture.file, master(), NULL);
	flush_written(0, NULL);
	return &follower;
}

/* Wireshark shows whatever a capture into its pipe prints as an error, so only a file gets this. */
static void sum_up_capture(void)
{
	json_object *result = json_object_new_object();
	struct stat file;

	if (capture.file == stdout || fstat(fileno(capture.file), &file) || !S_ISREG(file.st_mode))
		return;
	put_number(result, "packets", (long long)capture.packets);
	put_number(result, "lost_cycles", (long long)capture.lost_cycles);
	print_result(result, text("%llu packets written, %llu cycles lost", capture.packets,
				  capture.lost_cycles));
}

static void trace_line(char **words)
{
	static const struct follower printer = { print_if_wanted, flush_printed, STDOUT_FILENO };
	const struct follower *follower = &printer;
	long long duration_ms = -1;
	bool present;

	if (option("for"))
		need(parse_time_ms(option("for"), &duration_ms));
	/* The trace comes first, so that no file is replaced for a master that cannot give one. */
	filter_by_slaves(words, start_live(ASI_TRACE_MAX_DEPTH));
	if (option("on-fault"))
		follower = start_recorder(option("on-fault"));
	else if (option("write"))
		follower = start_capture(option("write"));
	present = follow_live(follower, duration_ms);
	if (option("write"))
		sum_up_capture();
	if (present)
		return;
	/* The error goes to standard error, so that the event stays the last line of JSON. */
	json_wanted = false;
	fail("gone", "asi%u has been removed", master());
}

static void trace_file(const char *path, char **words)
{
	const char *wrong;

	filter_file_by_slaves(words);
	wrong = read_capture(path, chosen_device, follow_names_in_file, print_if_wanted);
	if (wrong)
		fail("bad-file", "%s", wrong);
	check_names_in_file();
}

static void check_combination(char **words)
{
	if (!!option("write") + !!option("read") + !!option("on-fault") > 1)
		usage("give only one of -w, -r and --on-fault");
	if (option("read") && option("for"))
		usage("-r reads a whole file, so it does not take --for");
	if (option("on-fault") &&
	    (*words || option("kind") || option("errors") || option("changes")))
		usage("--on-fault saves everything; filter its files when you read them with -r");
	if (!option("on-fault") && (option("before") || option("burst") || option("keep")))
		usage("--before, --burst and --keep are for --on-fault");
}

static void trace(char **words)
{
	setlocale(LC_CTYPE, "");
	check_combination(words);
	filter_by_options();
	read_recorder_options();
	if (option("read"))
		trace_file(option("read"), words);
	else
		trace_line(words);
}

const struct command trace_command = {
	"trace", trace, 0, ANY_NUMBER,
	"for= w/write= r/read= on-fault= kind= errors changes before= burst= keep=",
	"[--for TIME] [-w FILE | -r FILE | --on-fault DIR] [ADDR...]",
	"show, capture or record the calls on the wire",
	"Each line has the time, the cycle, the slave, the call, the bits sent and\n"
	"replied, and the outcome. Faults and other events come in between. It runs\n"
	"until Ctrl-C or for the time of --for, and needs only read access to the device.\n"
	"\n"
	"Filters: ADDR chooses slaves, also as a list such as 1-4,Gate. --kind chooses\n"
	"calls and events, as in data,read-status,fault. --errors shows only faults and\n"
	"calls that failed or were repeated. --changes shows a call only if it differs\n"
	"from the last one of its kind to that slave. A loss of cycles is always shown.\n"
	"\n"
	"-w writes a capture for Wireshark, and -r prints one. A FILE of - is standard\n"
	"output or input.\n"
	"\n"
	"--on-fault is the flight recorder. At a lost slave, a power fail, a trip or a\n"
	"burst of errors, it saves the last seconds and the one that follows, and prints\n"
	"a finding. --before is how many seconds (5), --burst how many bad calls in one\n"
	"second are a burst (10), and --keep how many files are kept (50).",
};
