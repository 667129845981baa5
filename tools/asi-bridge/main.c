// SPDX-License-Identifier: GPL-2.0-only
/* asi-bridge: the driver of commercial AS-i masters on Ethernet. core/bridge.h has an overview. */
#include <errno.h>
#include <libgen.h>
#include <locale.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/dialogue.h"

#include "core/bridge.h"
#include "core/naming.h"
#include "core/run.h"
#include "setup/check.h"
#include "setup/file.h"

static char path[PATH_MAX];

static void need_option(const char *name, struct settings *settings)
{
	const char *wrong = option(name) ? parse_setting(name, option(name), settings) : NULL;

	if (wrong)
		usage("--%s: %s", name, wrong);
}

static void load(struct settings *settings)
{
	const char *wrong = read_settings(path, settings);

	if (wrong)
		fail("bad-file", "%s", wrong);
}

/* The answers in a file are about one device, and could do harm on any other. */
static void need_same_device(const struct settings *given, const struct settings *stored)
{
	if (given->device != stored->device || given->port != stored->port ||
	    given->master != stored->master || strcasecmp(given->host, stored->host) != 0)
		fail("bad-file", "%s is for '%s', and not for '%s'", path, device_words(stored),
		     device_words(given));
}

/* Combines the command line with the device's file, which need not exist unless @must_exist. */
static void gather(const char *device, const char *host, bool must_exist, struct settings *settings)
{
	struct settings given = no_settings;
	struct stat unused;

	if (chosen_device)
		usage("asi-bridge makes its own master, so it takes no --device");
	need(parse_device(device, &given) ?: parse_host(host, &given));
	need_option("master", &given);
	need_option("offset", &given);
	need_option("timeout-ms", &given);
	need(complete_settings(&given));
	snprintf(path, sizeof(path), "%s",
		 option("config") ?: text(BRIDGE_STORE "/%s.conf", bridge_name(&given)));
	*settings = given;
	if (!must_exist && lstat(path, &unused) && errno == ENOENT)
		return;
	load(settings);
	need_same_device(&given, settings);
	need_option("offset", settings);
	need_option("timeout-ms", settings);
}

static void run_device(const char *device, const char *host)
{
	struct settings settings;

	gather(device, host, option("config"), &settings);
	run_bridge(&settings);
}

static void kl6201(char **words)
{
	run_device("kl6201", words[0]);
}

static void ac14(char **words)
{
	run_device("ac14", words[0]);
}

static void start(char **words)
{
	struct settings settings;

	snprintf(path, sizeof(path), strchr(words[0], '/') ? "%s" : BRIDGE_STORE "/%s.conf",
		 words[0]);
	load(&settings);
	run_bridge(&settings);
}

/* The owner should not answer all the questions only to find that they cannot be saved. */
static void need_writable(const char *file)
{
	const char *directory = dirname(text("%s", file));

	if (access(file, F_OK) ? access(directory, W_OK) : access(file, W_OK))
		fail("failed", "cannot write %s: %s", file, strerror(errno));
}

static void check(char **words)
{
	char report[PATH_MAX];
	struct settings settings;

	gather(words[0], words[1], false, &settings);
	snprintf(report, sizeof(report), "%s",
		 option("report") ?: text("asi-bridge-%s.txt", bridge_name(&settings)));
	if (!option("config")) {
		mkdir(dirname(text(BRIDGE_STORE)), 0755);
		mkdir(BRIDGE_STORE, 0755);
	}
	need_writable(path);
	need_writable(report);
	run_check(&settings, path, report);
	if (!option("config"))
		say("'systemctl enable --now asi-bridge@%s' starts it, now and at each boot.",
		    bridge_name(&settings));
}

static const struct command kl6201_command = {
	"kl6201", kl6201, 1, 1, "offset= timeout-ms= config=",
	"HOST [--offset REGISTERS] [--timeout-ms MS] [--config FILE]",
	"drive a Beckhoff KL6201 or KL6211 behind a BK9000 or BK9100",
	"--offset is needed if analog or serial terminals come before the AS-i terminal.\n"
	"It is the number of 16-bit registers that they take in the coupler's image.",
};

static const struct command ac14_command = {
	"ac14", ac14, 1, 1, "master= timeout-ms= config=",
	"HOST [--master 1|2] [--timeout-ms MS] [--config FILE]",
	"drive one master of an ifm AC1421 to AC1424",
	"A device with two masters needs a bridge for each.",
};

static const struct command check_command = {
	"check", check, 2, 2, "master= offset= timeout-ms= config= report=",
	"kl6201|ac14 HOST [--master 1|2] [--offset REGISTERS] [--report FILE]",
	"find out how a device behaves, so that its outputs can be offered",
	"The check asks what one harmless output does. It saves the answers in the\n"
	"bridge's file, and writes a report into the working directory. The device's\n"
	"bridge must not be running.",
};

static const struct command start_command = {
	"start", start, 1, 1, NULL, "NAME|FILE",
	"drive the device that a bridge's file names",
	"A NAME stands for " BRIDGE_STORE "/NAME.conf, and a FILE has a slash in it.\n"
	"The systemd unit asi-bridge@NAME runs this.",
};

int main(int argc, char **argv)
{
	static const struct command * const commands[] = {
		&kl6201_command, &ac14_command, &check_command, &start_command, NULL
	};
	static const struct program bridge = {
		.name = "asi-bridge",
		.synopsis = "COMMAND",
		.footer =
		"A HOST is a name or an address, with :PORT if that is not the usual one. The\n"
		"bridge runs until it gets a signal or 'asictl detach' removes its master. It\n"
		"offers no outputs before 'check' has passed. --timeout-ms is the age at which\n"
		"inputs turn invalid, 500 unless given; each reply may take half of it.",
		.commands = commands,
	};

	setlocale(LC_CTYPE, "");
	return run_program(&bridge, argc, argv);
}
