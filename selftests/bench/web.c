// SPDX-License-Identifier: GPL-2.0-only
/* Measures the CPU time of asi-web, with clients that send the requests of ten open pages. */
#include <arpa/inet.h>

#include "bench.h"

#define PORT		8080
#define PAGES		10
/* These two are those of tools/asi-web/page. */
#define POLL_NS		500000000LL
#define POLLS_IN_PERIOD	20
#define PERIODS		3

struct page {
	FILE *connection;
	long long next_period;
};

static char body[1 << 20];

static void ask(struct page *page, const char *path)
{
	size_t length = 0;
	char row[256];

	/* The padding stands for a browser's other headers. */
	dprintf(fileno(page->connection), "GET %s HTTP/1.1\r\nHost: localhost\r\nX: %0400d\r\n\r\n",
		path, 0);
	need(fgets(row, sizeof(row), page->connection) && strstr(row, " 200 "), "a request has failed");
	while (fgets(row, sizeof(row), page->connection) && *row != '\r') {
		if (!strncmp(row, "Content-Length:", 15))
			length = strtoul(row + 15, NULL, 10);
	}
	need(length && length < sizeof(body) && fread(body, length, 1, page->connection),
	     "an answer is incomplete");
	body[length] = '\0';
}

static void open_page(struct page *page)
{
	struct sockaddr_in address = { AF_INET, htons(PORT), { htonl(INADDR_LOOPBACK) }, {} };
	int fd = socket(AF_INET, SOCK_STREAM, 0);
	double since = now_s();

	while (connect(fd, (struct sockaddr *)&address, sizeof(address)))
		need(keep_waiting(since), "asi-web has not started");
	page->connection = fdopen(fd, "r");
	do
		ask(page, "/state");
	while (!strstr(body, "\"slaves\"") && keep_waiting(since));
}

static void poll_once(struct page *page, unsigned int round)
{
	ask(page, "/state");
	need(strstr(body, "\"Point 10 of 30B\"") && !strstr(body, "\"problem\""), "the state is wrong");
	if (round % POLLS_IN_PERIOD)
		return;
	ask(page, text("/history?device=asi%d&from=%lld", master_number(), page->next_period));
	page->next_period = strtoll(strrchr(body, ':') + 1, NULL, 10);
}

/* The size of the page's data grows with the names, so everything that can have one gets one. */
static void name_everything(void)
{
	unsigned int address, number;

	asi_for_each(address, inputs().las) {
		struct asi_points points;

		run(text("asictl name %s Slave-%s", address_text(address), address_text(address)));
		need(!asi_get_points(asi, address, &points), "cannot read the points");
		asi_for_each(number, points.present)
			need(!asi_name_point(asi, address, number,
					     text("Point %u of %s", number, address_text(address))),
			     "cannot name a point");
	}
}

static long long cpu_time_ns(pid_t pid)
{
	struct timespec used;
	clockid_t clock;

	need(!clock_getcpuclockid(pid, &clock) && !clock_gettime(clock, &used), "no CPU time");
	return used.tv_sec * 1000000000LL + used.tv_nsec;
}

void bench_web(void)
{
	static struct page pages[PAGES];
	long long start, used;
	pid_t server, program;

	make_card("virtual", "free", 1);
	add_full_line(0);
	protect();
	name_everything();
	program = owner(inputs().las, 5, 0);
	be_real_time(false);
	server = child();
	if (!server) {
		freopen("/dev/null", "w", stderr);
		execlp("asi-web", "asi-web", NULL);
		_exit(1);
	}
	for (unsigned int i = 0; i < PAGES; i++)
		open_page(&pages[i]);

	start = now_ns();
	used = -cpu_time_ns(server);
	for (unsigned int turn = 0; turn < PAGES * PERIODS * POLLS_IN_PERIOD; turn++) {
		poll_once(&pages[turn % PAGES], turn / PAGES);
		sleep_until(start + (turn + 1) * POLL_NS / PAGES);
	}
	used += cpu_time_ns(server);
	report("asi-web with ten pages, in each ms",
	       1e6 * (double)used / (double)(now_ns() - start), 1e6, 0.02);
	end(server);
	end(program);
}
