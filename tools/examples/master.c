// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * The driver of a master, as a process. Its "hardware" is a variable: one slave at address 1, whose
 * four outputs are wired to its four inputs. A real driver replaces the four hardware_*()
 * functions. This one prints the slave's outputs whenever they change.
 *
 * Build it with: cc master.c $(pkg-config --cflags --libs libasi) -o master
 */
#include <stdbool.h>
#include <stdio.h>
#include <libasi-user.h>

#define SLAVE		1
#define CYCLE_MS	5

static unsigned int terminals;

static void hardware_write(const struct asi_outputs *outputs)
{
	if (outputs->digital[SLAVE] == terminals)
		return;
	terminals = outputs->digital[SLAVE];
	printf("outputs %u\n", terminals);
	fflush(stdout);
}

static void hardware_read(struct asi_user_report *report)
{
	report->phase = ASI_PHASE_NORMAL;
	report->lds = ASI_BIT(SLAVE);
	report->las = ASI_BIT(SLAVE);
	report->valid = ASI_BIT(SLAVE);
	report->slave[SLAVE].codes = (struct asi_codes){ .io = 7, .id = 0, .id1 = 15, .id2 = 15 };
	report->digital[SLAVE] = terminals;
}

/* A slave replies to its parameter. This one just repeats it. */
static __u8 hardware_parameter(__u8 value)
{
	return value;
}

static int hardware_request(struct asi_user_request *request)
{
	struct asi_parameter *write = &request->argument.parameter;

	if (request->command != ASI_IOC_WRITE_PARAMETER)
		return ASI_REASON_UNSUPPORTED;
	write->echo = hardware_parameter(write->value);
	return ASI_REASON_NONE;
}

static void send_parameter(const struct asi_user_demand *demand, struct asi_user_report *report)
{
	struct asi_user_slave *slave = &report->slave[SLAVE];

	slave->parameter = demand->parameter[SLAVE];
	slave->echo = hardware_parameter(slave->parameter);
	slave->flags |= ASI_SLAVE_PARAMETER_SENT;
	report->parameterized = ASI_BIT(SLAVE);
}

static int run_cycle(int fd)
{
	/* This hardware follows each demand at once, so every report can say that it has. */
	struct asi_user_report report = { .state = ASI_USER_DELIVERED | ASI_USER_SETTLED };
	struct asi_user_demand demand;
	static bool was_running;

	do {
		if (asi_user_get_demand(fd, &demand, 0))
			return -1;
	} while (asi_user_is_late(&demand));
	/* The outputs go first even if the line is to stop: they are then the fail-safe values. */
	hardware_write(&demand.outputs);

	if (demand.wants & ASI_USER_RUN) {
		hardware_read(&report);
		if (!was_running || demand.pending & ASI_BIT(SLAVE))
			send_parameter(&demand, &report);
		if (!(demand.wants & ASI_USER_PAUSE))
			report.state |= ASI_USER_EXCHANGING;
	}
	was_running = demand.wants & ASI_USER_RUN;
	/* If we were too slow, the kernel has given up, and its next demand restarts the line. */
	return asi_user_report(fd, &report) && asi_reason() != ASI_REASON_MASTER_FAULT ? -1 : 0;
}

int main(void)
{
	struct asi_user_master master = { .driver = "example", .serial = "demo",
					  .timeout_ms = 500 };
	struct asi_user_request request;
	int fd = asi_user_create(&master);

	while (fd >= 0 && !run_cycle(fd)) {
		while (asi_user_take_request(fd, &request) > 0)
			asi_user_answer(fd, &request, hardware_request(&request));
		asi_user_wait(fd, CYCLE_MS);
	}
	fprintf(stderr, "%s\n", asi_error());
	return 1;
}
