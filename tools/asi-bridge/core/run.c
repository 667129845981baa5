// SPDX-License-Identifier: GPL-2.0-only
/* The life of a bridge: connecting, serving the line, and connecting again. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/command.h"
#include "clock.h"
#include "text/format.h"

#include "cycle.h"
#include "naming.h"
#include "notes.h"
#include "requests.h"
#include "run.h"
#include "steer.h"
#include "view.h"
#include "welcome.h"

/* The cycle of a line that is offline, which only shows that the device is still there */
#define OFFLINE_CYCLE_MS	10
#define RECONNECT_MS		200

volatile sig_atomic_t end_wanted;

static void want_end(int number)
{
	end_wanted = 1;
}

static void catch_signals(void)
{
	struct sigaction action = { .sa_handler = want_end, .sa_flags = SA_RESTART };

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, &action, NULL);
	/* Losing the reader of our messages is no reason to abandon the outputs. */
	signal(SIGPIPE, SIG_IGN);
}

static void describe_master(const struct settings *settings, struct asi_user_master *master)
{
	const struct device *device = settings->device;

	*master = (struct asi_user_master){
		.capabilities = device->capabilities,
		.traits = device->traits | (is_checked(settings) ? 0 : ASI_USER_NO_OUTPUTS),
		.timeout_ms = settings->timeout_ms,
		.line = settings->master - 1,
	};
	if (settings->without_host == OUTPUTS_OFF)
		master->capabilities |= ASI_CAP_HOST_WATCHDOG;
	snprintf(master->driver, sizeof(master->driver), "%s", device->name);
	snprintf(master->serial, sizeof(master->serial), "%s", bridge_serial(settings));
}

static __noreturn void fail_to_create(const struct settings *settings)
{
	if (asi_reason() == ASI_REASON_ATTACHED)
		fail("attached", "another asi-bridge is using %s; end it first, for example with "
		     "'systemctl stop asi-bridge@%s'", host_text(settings), bridge_name(settings));
	if (asi_reason() == ASI_REASON_WRONG_PROFILE)
		fail("wrong-profile", "there is a master of another kind for %s; 'asictl list' "
		     "shows it, and 'asictl detach' removes it", host_text(settings));
	fail_as_libasi();
}

struct bridge *open_bridge(const struct settings *settings, struct asi_user_master *master)
{
	struct bridge *bridge = calloc(1, sizeof(*bridge));

	if (bridge)
		bridge->driver = calloc(1, settings->device->driver_size);
	if (!bridge || !bridge->driver)
		fail("no-memory", "out of memory");
	bridge->settings = *settings;
	bridge->device = settings->device;
	bridge->drives = is_checked(settings);
	memset(bridge->view.codes, 0xff, sizeof(bridge->view.codes));
	describe_master(settings, master);
	bridge->fd = asi_user_create(master);
	if (bridge->fd < 0)
		fail_to_create(settings);
	if (asi_user_get_config(bridge->fd, &bridge->config))
		fail_as_libasi();
	catch_signals();
	return bridge;
}

bool connect_bridge(struct bridge *bridge)
{
	take_phase(bridge, ASI_PHASE_OFFLINE);
	forget_slaves(bridge, ~0ULL);
	bridge->trouble[0] = '\0';
	bridge->reporting = false;
	bridge->running = false;
	bridge->paused = false;
	bridge->settled = false;
	bridge->view.conditions = 0;
	bridge->report.state = 0;
	/* The serial stays, so that a change of configuration meanwhile is still noticed. */
	bridge->demand = (struct asi_user_demand){ .config_serial = bridge->demand.config_serial };
	memset(bridge->driver, 0, bridge->device->driver_size);
	bridge->device->connect(bridge);
	return !has_trouble(bridge);
}

/*
 * A new master starts with the device's projection, so that going online does not lose it. If that
 * is not valid, going on would overwrite it, so the owner has to look at it first.
 */
static bool adopt_config(struct bridge *bridge)
{
	static struct asi_config config;

	config = bridge->config;
	bridge->device->read_config(bridge, &config);
	if (has_trouble(bridge))
		return false;
	if (asi_user_set_config(bridge->fd, &config))
		fail(asi_reason_name(asi_reason()), "%s has a projection that is not valid (%s); "
		     "correct or erase it at the device", host_text(&bridge->settings),
		     asi_error());
	bridge->config = config;
	return true;
}

static void serve_once(struct bridge *bridge)
{
	u32 serial = bridge->demand.serial;
	u32 wants = bridge->demand.wants & (ASI_USER_RUN | ASI_USER_PAUSE);

	/* What a user has just changed is judged by lists that are newer than the change. */
	if (serial != bridge->settled_serial) {
		bridge->survey_at_ms = 0;
		expect_slaves(bridge);
	}
	steer(bridge);
	tend(bridge);
	bridge->settled = has_followed(bridge, wants);
	bridge->settled_serial = serial;
	bridge->settled_wants = wants;
	run_request(bridge);
	if (!bridge->running && bridge->settled && bridge_cycle(bridge) &&
	    bridge->demand.serial == serial && !bridge->demand.wants)
		asi_user_wait(bridge->fd, OFFLINE_CYCLE_MS);
}

static void tell_of_outputs(const struct settings *settings)
{
	if (!is_checked(settings))
		note("no outputs are offered before 'asi-bridge check %s' has been run",
		     device_words(settings));
	else if (settings->without_host == OUTPUTS_STAY)
		note("warning: the outputs stay on if this bridge or its network fails");
}

/* Each trouble is logged once, however often it repeats before the bridge works again. */
static void log_trouble(struct bridge *bridge, char *logged)
{
	if (strcmp(logged, bridge->trouble) != 0)
		note("%s: %s", host_text(&bridge->settings), bridge->trouble);
	strcpy(logged, bridge->trouble);
}

/* Makes one connection, and serves the line through it. Returns for how long that has worked. */
static long long serve(struct bridge *bridge, struct asi_user_master *master, char *logged)
{
	long long since;

	if (!connect_bridge(bridge) || (master->is_new && !adopt_config(bridge)))
		return 0;
	bridge->reporting = true;
	if (!bridge_cycle(bridge))
		return 0;
	master->is_new = false;
	note("%s is asi%u", host_text(&bridge->settings), master->number);
	logged[0] = '\0';
	since = now_ms();
	while (!has_trouble(bridge) && !end_wanted)
		serve_once(bridge);
	if (bridge->running)
		stop_line(bridge);
	return now_ms() - since;
}

void run_bridge(const struct settings *settings)
{
	struct asi_user_master master;
	struct bridge *bridge = open_bridge(settings, &master);
	char logged[sizeof(bridge->trouble)] = "";

	tell_of_outputs(settings);
	for (;;) {
		long long served_ms = serve(bridge, &master, logged);

		bridge->device->disconnect(bridge);
		report_fault(bridge);
		if (has_trouble(bridge) && !bridge->gone)
			log_trouble(bridge, logged);
		if (end_wanted || bridge->gone)
			break;
		/* Connecting switches the outputs off, so the first try is made at once. */
		if (served_ms < RECONNECT_MS)
			nanosleep(&(struct timespec){ .tv_nsec = RECONNECT_MS * 1000000L }, NULL);
	}
	if (bridge->gone)
		note("asi%u has been removed", master.number);
	else if (has_trouble(bridge) && !master.is_new && bridge->drives)
		fail("master-fault", "ended without reaching the device, so outputs may be on");
}
