// SPDX-License-Identifier: GPL-2.0-only
/* asi-web: a read-only web page and metrics for the AS-i lines of this machine. */
#include <locale.h>
#include <signal.h>

#include "cli/command.h"
#include "net/endpoint.h"

#include "http/hosts.h"
#include "http/server.h"
#include "watch/watch.h"

#define DEFAULT_PORT	8080
#define LOOK_FOR_LINES_MS	1000

/* A master that was asked for by name and cannot be opened is a mistake to report at once. */
static void watch_chosen_line(void)
{
	struct asi *asi = asi_open(chosen_device, ASI_READ_ONLY);
	int number = asi ? asi_find(chosen_device) : -1;

	if (number < 0)
		fail_as_libasi();
	asi_close(asi);
	watch_line(number, chosen_device);
}

static void run(char **words)
{
	char host[HOST_SIZE] = "127.0.0.1";
	int port = DEFAULT_PORT, listener;
	const char *wrong;

	if (option("listen"))
		need(parse_endpoint(option("listen"), 0, host, &port));
	need(allow_hosts(host));
	if (option("allow-host"))
		need(allow_hosts(option("allow-host")));
	wrong = listen_at(host, port, &listener);
	if (wrong)
		fail("failed", "%s", wrong);
	if (chosen_device)
		watch_chosen_line();
	signal(SIGPIPE, SIG_IGN);
	start_server(listener);
	note("listening on http://%s/", local_endpoint(listener));
	for (;;) {
		if (!chosen_device)
			watch_all_lines();
		serve_for(LOOK_FOR_LINES_MS);
	}
}

int main(int argc, char **argv)
{
	static const struct command command = {
		"", run, 0, 0, "listen= allow-host=",
		"[-d asiN] [--listen HOST:PORT] [--allow-host NAME,...]",
		"show the AS-i lines on a web page",
		"It listens on 127.0.0.1:8080 unless --listen says otherwise, as in 0.0.0.0:8080\n"
		"for all networks. It shows all lines, or only that of -d, and can change\n"
		"nothing. There is no password and no encryption. /metrics has the counters for\n"
		"Prometheus.\n\n"
		"It answers only if the browser has asked for localhost, for the address or the\n"
		"host name of this machine, or for a name of --allow-host.",
	};
	static const struct program web = { .name = "asi-web", .only = &command };

	setlocale(LC_CTYPE, "");
	return run_program(&web, argc, argv);
}
