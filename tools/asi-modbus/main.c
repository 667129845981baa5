// SPDX-License-Identifier: GPL-2.0-only
/* asi-modbus: a Modbus TCP server, through which a PLC or a SCADA system reaches an AS-i line. */
#include <locale.h>

#include "cli/command.h"
#include "names/meaning.h"
#include "net/endpoint.h"
#include "text/format.h"
#include "text/number.h"

#include "print-map.h"
#include "server.h"

#define DEFAULT_WATCHDOG_MS	1000

static unsigned int chosen_watchdog_ms(void)
{
	long long ms = DEFAULT_WATCHDOG_MS;

	if (option("watchdog") && !option("outputs"))
		usage("--watchdog is for outputs, and there are none without --outputs");
	if (option("watchdog"))
		need(parse_time_ms(option("watchdog"), &ms));
	if (ms < ASI_WATCHDOG_MIN_MS || ms > ASI_WATCHDOG_MAX_MS)
		usage("the watchdog must be from %dms to %dm", ASI_WATCHDOG_MIN_MS,
		      ASI_WATCHDOG_MAX_MS / 60000);
	return ms;
}

static u64 chosen_slaves(struct asi *asi)
{
	struct asi_config names;
	u64 slaves = 0;

	if (asi_get_config(asi, &names, 0))
		fail_as_libasi();
	if (option("outputs"))
		need(parse_list(option("outputs"), &names, &slaves));
	if (slaves & ~ASI_ALL_SLAVES)
		usage("a slave at address 0 has no outputs");
	return slaves;
}

static void start_serving(struct outputs *outputs, const char *host, int port)
{
	const char *wrong;
	int listener;

	/* The socket comes first, because claiming takes slaves away from a tripped claim. */
	wrong = listen_at(host, port, &listener);
	if (wrong)
		fail("failed", "%s", wrong);
	if (outputs->slaves && !outputs_claim(outputs))
		fail_as_libasi();
	note("listening on %s, %s", local_endpoint(listener),
	     outputs->slaves ? text("with the outputs of %s and a watchdog of %ums",
				    list_text(outputs->slaves), outputs->watchdog_ms) :
			       "read-only");
	serve(outputs, listener);
	fail("gone", "the master has been removed");
}

static void run(char **words)
{
	static struct outputs outputs = { .arming = 1 };
	bool claims = option("outputs") && !option("print-map");
	char host[HOST_SIZE] = "127.0.0.1";
	int port = MODBUS_TCP_DEFAULT_PORT;

	if (option("listen"))
		need(parse_endpoint(option("listen"), 0, host, &port));
	outputs.watchdog_ms = chosen_watchdog_ms();
	outputs.asi = asi_open(chosen_device, claims ? 0 : ASI_READ_ONLY);
	outputs.slaves = chosen_slaves(outputs.asi);
	if (option("print-map"))
		print_map(outputs.asi, outputs.slaves);
	else
		start_serving(&outputs, host, port);
}

int main(int argc, char **argv)
{
	static const struct command command = {
		"", run, 0, 0, "listen= outputs= watchdog= print-map",
		"[-d asiN] [--listen HOST:PORT] [--outputs SLAVES] [--watchdog TIME] [--print-map]",
		"serve an AS-i line over Modbus TCP",
		"It listens on 127.0.0.1:502 unless --listen says otherwise. Modbus has no\n"
		"passwords, so whoever can connect can do all that is offered. That is only\n"
		"reading, unless --outputs names the slaves whose outputs clients may write, as\n"
		"in 2,3-5,Gate.\n\n"
		"The outputs get their fail-safe values if the client that writes them is silent\n"
		"for the time of --watchdog, which is 1s unless given. They stay so until a\n"
		"client writes 0 and then 1 to coil 512.\n\n"
		"--print-map prints the register map with the names of the line as CSV, and\n"
		"does not start the server.",
	};
	static const struct program modbus = { .name = "asi-modbus", .only = &command };

	setlocale(LC_CTYPE, "");
	return run_program(&modbus, argc, argv);
}
