// SPDX-License-Identifier: GPL-2.0-only
/*
 * asi-bridge check: finding out, with the owner of a device, how it really behaves.
 *
 * The check drives the device without the kernel, and leaves its projection as it is. Each step
 * returns NULL, or a sentence that says why the check has not passed.
 */
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/dialogue.h"
#include "clock.h"
#include "files/savefile.h"
#include "names/point.h"
#include "text/format.h"

#include "../core/cycle.h"
#include "../core/naming.h"
#include "../core/notes.h"
#include "../core/run.h"
#include "../core/steer.h"
#include "../core/view.h"
#include "check.h"
#include "file.h"
#include "interview.h"

#define START_MS	10000
#define RESTART_MS	30000
#define SILENCE_S	3
#define TIMED_CYCLES	50

struct check {
	struct interview interview;
	struct bridge *bridge;
	struct point output;
	bool disproved;		/* the device has not done what the bridge expects of it */
};

static const char *disprove(struct check *check, const char *finding)
{
	check->disproved = !check->interview.given_up;
	return finding;
}

static void hang_up(struct check *check)
{
	check->bridge->device->disconnect(check->bridge);
	check->interview.is_silent = true;
}

/* Connects, starts the line, and waits until it runs with all outputs off. */
static const char *start(struct check *check, bool drives)
{
	struct bridge *bridge = check->bridge;
	long long end = now_ms() + START_MS;

	hang_up(check);
	bridge->drives = drives;
	if (!connect_bridge(bridge))
		return bridge->trouble;
	check->interview.is_silent = false;
	start_line(bridge);
	while (bridge_survey(bridge) && bridge_cycle(bridge) && !end_wanted && now_ms() < end) {
		if (bridge->view.phase == ASI_PHASE_NORMAL && bridge->view.las)
			return NULL;
	}
	return "No slave is active. Check the AS-i supply, and that the projection in the device "
	       "has the slave.";
}

static const char *offer_improvement(struct check *check)
{
	struct bridge *bridge = check->bridge;
	const struct device *device = bridge->device;
	const char *question;

	connect_bridge(bridge);
	question = device->improvement ? device->improvement(bridge) : NULL;
	hang_up(check);
	if (!question || !owner_says_yes(&check->interview, "%s", question))
		return NULL;
	/* What is to be improved may be the very trouble that connecting ends with. */
	connect_bridge(bridge);
	bridge->trouble[0] = '\0';
	device->improve(bridge);
	if (has_trouble(bridge))
		return bridge->trouble;
	for (long long end = now_ms() + RESTART_MS; now_ms() < end && !end_wanted;) {
		hang_up(check);
		sleep(1);
		if (connect_bridge(bridge))
			break;
	}
	return NULL;
}

static void time_cycles(struct bridge *bridge)
{
	long long began = now_us();

	for (int i = 0; i < TIMED_CYCLES; i++)
		bridge_cycle(bridge);
	note_fact(bridge, "cycle: %lld us", (now_us() - began) / TIMED_CYCLES);
}

/* Returns the active slaves with output bits, and notes all slaves for the report. */
static u64 slaves_with_outputs(struct bridge *bridge, bool channels_too)
{
	unsigned int address;
	u64 slaves = 0;

	asi_for_each(address, bridge->view.las) {
		struct asi_slave slave = describe(bridge, address);

		note_fact(bridge, "slave %s: %s, codes %04x", address_text(address),
			  profile_text(&slave.codes), bridge->view.codes[address]);
		asi_list_assign(&slaves, address,
				slave.output_bits || (channels_too && slave.output_channels));
	}
	return slaves;
}

static const char *judge_output(struct bridge *bridge, const char *word, struct point *output)
{
	const char *wrong = parse_point(word, NULL, output);
	struct asi_slave slave;

	if (wrong || output->kind != POINT_BIT)
		return wrong ?: "that is not one bit; write it as 5.0";
	slave = describe(bridge, output->address);
	if (!asi_in(bridge->view.las, output->address) || !(slave.output_bits & BIT(output->index)))
		return "no active slave has that output";
	if (bridge->device->obstacle(bridge, output->address) ||
	    slave.flags & ASI_SLAVE_PROVISIONAL)
		return "that slave does not suit this check; take one with plain bits";
	return NULL;
}

/* While the polarity is unknown, any output of any slave can come on. */
static const char *choose_output(struct check *check)
{
	struct bridge *bridge = check->bridge;
	bool any_may_switch = bridge->device->is_terminal;
	u64 slaves = slaves_with_outputs(bridge, any_may_switch);
	const char *answer, *wrong = "";

	if (!slaves)
		return "No active slave has an output. Connect one, and check again.";
	if (any_may_switch && hweight64(slaves) > 1)
		return text("The slaves %s have outputs, and all of them could switch on. Unplug "
			    "all but one, and check again.", list_text(slaves));
	while (wrong) {
		answer = ask_owner(&check->interview, text("Slaves with outputs: %s. Which output "
				   "is harmless, and can you see its LED? (such as %s.0)",
				   list_text(slaves), address_text(__ffs64(slaves))));
		if (!answer)
			return "";
		wrong = judge_output(bridge, answer, &check->output);
		if (wrong)
			say("%s.", wrong);
	}
	if (any_may_switch &&
	    !owner_says_yes(&check->interview, "ALL outputs of slave %s may switch on now. Is that "
			    "harmless?", address_text(check->output.address)))
		return "Disconnect whatever that slave could move, and check again.";
	return NULL;
}

static void set_output(struct check *check, bool on)
{
	check->bridge->demand.outputs.digital[check->output.address] = on << check->output.index;
	deliver_outputs(check->bridge);
}

static bool all_are_off(struct check *check)
{
	set_output(check, false);
	return owner_says_yes(&check->interview, "Are all outputs of slave %s off?",
			      address_text(check->output.address));
}

static const char *check_polarity(struct check *check)
{
	struct settings *settings = &check->bridge->settings;
	const char *failure;

	if (settings->device->is_terminal && settings->polarity == UNSET)
		settings->polarity = ON_IS_1;
	failure = start(check, true);
	if (failure || all_are_off(check))
		return failure;
	if (settings->device->is_terminal && !check->interview.given_up) {
		settings->polarity = settings->polarity == ON_IS_1 ? ON_IS_0 : ON_IS_1;
		say("Then the terminal may use the other polarity. I am trying that now.");
		if (all_are_off(check))
			return NULL;
	}
	return disprove(check, "The bridge cannot switch the outputs off.");
}

static const char *check_position(struct check *check)
{
	set_output(check, true);
	if (owner_says_yes(&check->interview, "Is output %s (D%u, often labelled %u) on now, and "
			   "no other?", point_text(&check->output), check->output.index,
			   check->output.index + 1))
		return NULL;
	return disprove(check, "The bridge cannot switch that one output on.");
}

/* The connection stays open, since a device learns nothing from a cut cable either. */
static const char *check_silence(struct check *check)
{
	const char *failure;
	bool off;

	say("I now stop talking to the device for %d seconds, as if this computer had failed.",
	    SILENCE_S);
	check->interview.is_silent = true;
	sleep(SILENCE_S);
	off = owner_says_yes(&check->interview, "Has output %s gone off?",
			     point_text(&check->output));
	failure = start(check, true);
	if (failure)
		return failure;
	if (!all_are_off(check))
		return disprove(check, "The outputs are not off after the bridge has returned.");
	if (!off && !owner_says_yes(&check->interview, "So outputs stay on if this computer, the "
				    "bridge or the network fails. Shall the bridge drive outputs "
				    "all the same?"))
		return disprove(check, "The outputs stay on without the host.");
	check->bridge->settings.without_host = off ? OUTPUTS_OFF : OUTPUTS_STAY;
	return NULL;
}

static const char *check_inputs(struct check *check)
{
	struct bridge *bridge = check->bridge;
	unsigned int address;

	asi_for_each(address, bridge->view.las) {
		struct asi_slave slave = describe(bridge, address);
		char *on;

		if (!slave.input_bits || slave.flags & (ASI_SLAVE_PROVISIONAL | ASI_SLAVE_SAFETY) ||
		    bridge->device->obstacle(bridge, address))
			continue;
		if (!ask_owner(&check->interview, text("Make one input of slave %s active, and "
						       "press Enter.", address_text(address))))
			return "";
		on = text("%s", "");
		for (unsigned int bit = 0; bit < 4; bit++) {
			if (bridge->view.digital[address] & slave.input_bits & BIT(bit))
				append(on, " D%u", bit);
		}
		if (owner_says_yes(&check->interview, "The active inputs are:%s. Is that right?",
				   *on ? on : " none"))
			return NULL;
		return disprove(check, "The bridge reads the inputs wrongly.");
	}
	note_fact(bridge, "inputs: not checked, since no slave has plain ones");
	return NULL;
}

static const char *run_steps(struct check *check)
{
	const struct settings *settings = &check->bridge->settings;
	const char *failure;

	if (!owner_says_yes(&check->interview, "This check switches all outputs of the %s off, "
			    "and then one on. No machine may be running on it. Go on?",
			    settings->device->title))
		return "Nothing has been done.";
	failure = offer_improvement(check) ?: start(check, false);
	if (failure)
		return failure;
	time_cycles(check->bridge);
	return choose_output(check) ?: check_polarity(check) ?: check_position(check) ?:
	       check_silence(check) ?: check_inputs(check);
}

/* Leaves all outputs off, also if the check has ended in its silence or by trouble. */
static void wind_down(struct check *check)
{
	struct bridge *bridge = check->bridge;

	if (bridge->drives) {
		hang_up(check);
		if (!connect_bridge(bridge) || !bridge_cycle(bridge))
			say("The device is out of reach, so the output may still be on.");
	}
	hang_up(check);
}

/* The report leaves the host out, so that it can be passed on as it is. */
static void write_report(const struct check *check, const char *path, const char *dialogue,
			 const char *failure)
{
	const struct settings *settings = &check->bridge->settings;
	const char *wrong = "out of memory";
	char *report;

	if (asprintf(&report, "asi-bridge %s: check of a %s\n\nResult: %s\n\nThe device\n%s\n"
		     "The questions\n%s", VERSION, settings->device->name, failure ?: "passed",
		     check->bridge->facts, dialogue) >= 0) {
		wrong = save_file(path, report, strlen(report), false);
		free(report);
	}
	if (wrong)
		note("%s", wrong);
	else
		say("The report is in %s. Please send it to the asi project, whatever its result.",
		    path);
}

/* Earlier answers are withdrawn if the device has just contradicted them. */
static void conclude(struct check *check, const struct settings *before, const char *path,
		     const char *failure)
{
	struct settings *settings = &check->bridge->settings;
	bool withdraws = check->disproved && is_checked(before);
	const char *wrong;

	if (failure && !withdraws)
		fail("failed", "%s %s is unchanged.", failure, path);
	if (failure) {
		settings->polarity = UNSET;
		settings->without_host = UNSET;
	}
	wrong = save_settings(path, settings);
	if (wrong)
		fail("failed", "%s", wrong);
	if (failure)
		fail("failed", "%s The answers have been removed from %s.", failure, path);
	say("The check has passed, and its answers are in %s.", path);
}

void run_check(const struct settings *settings, const char *path, const char *report_path)
{
	struct check check = { .interview.is_silent = true };
	char *dialogue, failure[sizeof(check.bridge->trouble) + 100];
	struct asi_user_master master;
	const char *result;
	size_t size;

	check.bridge = open_bridge(settings, &master);
	check.bridge->drives = false;
	check.interview.bridge = check.bridge;
	check.interview.record = open_memstream(&dialogue, &size);
	if (!check.interview.record)
		fail("no-memory", "out of memory");

	result = run_steps(&check);
	if (has_trouble(check.bridge) && (result || check.interview.given_up))
		result = text("The device cannot be used: %s.", check.bridge->trouble);
	else if (check.interview.given_up || end_wanted)
		result = "The check was not finished.";
	snprintf(failure, sizeof(failure), "%s", result ?: "");
	wind_down(&check);
	fclose(check.interview.record);
	if (check.bridge->facts[0])
		write_report(&check, report_path, dialogue, result ? failure : NULL);
	free(dialogue);
	conclude(&check, settings, path, result ? failure : NULL);
}
