// SPDX-License-Identifier: GPL-2.0-only
/* The metrics. The format wants all values of one metric together, so each visits all the lines. */
#include "line/slave.h"
#include "names/names.h"
#include "text/format.h"
#include "text/text.h"

#include "metrics.h"
#include "watch/watch.h"

/* What a metric's function prints a value for. */
struct subject {
	FILE *out;
	const struct metric *metric;
	const struct watched_line *line;
	unsigned int address;	/* or WHOLE_LINE */
};

struct metric {
	const char *name;	/* a counter's ends in _total, and that of a slave has _slave_ */
	void (*print)(const struct subject *subject);
	unsigned int index;	/* of a counter or a list */
	const char *help;
};

static const char *label(const char *name, const char *value)
{
	char *joined = text(",%s=\"", name), *end = joined + strlen(joined);

	for (; *value; value++) {
		if (strchr("\\\"\n", *value))
			*end++ = '\\';
		*end++ = (char)(*value == '\n' ? 'n' : *value);
	}
	memcpy(end, "\"", sizeof("\""));
	return joined;
}

static void print_value(const struct subject *subject, const char *labels, double value)
{
	const struct asi_slave_info *info = &subject->line->sample.listing.info[subject->address];

	fprintf(subject->out, "%s{device=\"asi%u\"", subject->metric->name, subject->line->number);
	if (subject->address != WHOLE_LINE)
		fprintf(subject->out, "%s%s", label("address", address_text(subject->address)),
			label("name", info->config.name));
	fprintf(subject->out, "%s} %.15g\n", labels, value);
}

static const struct sample *sample_of(const struct subject *subject)
{
	return &subject->line->sample;
}

static void print_up(const struct subject *subject)
{
	print_value(subject, "", is_current(subject->line));
}

static void print_info(const struct subject *subject)
{
	const struct asi_info *info = &sample_of(subject)->info;

	print_value(subject, text("%s%s,line=\"%u\"", label("driver", as_utf8(info->driver)),
				  label("serial", as_utf8(info->serial)), info->line), 1);
}

static void print_flags(const struct subject *subject)
{
	for (unsigned int bit = 0; flag_names[bit]; bit++)
		print_value(subject, label("flag", flag_names[bit]),
			    asi_in(sample_of(subject)->listing.status.flags, bit));
}

static void print_cycle(const struct subject *subject)
{
	const struct asi_status *status = &sample_of(subject)->listing.status;

	if (status->phase == ASI_PHASE_NORMAL)
		print_value(subject, "", status->cycle_time_us / 1e6);
}

static void print_voltage(const struct subject *subject)
{
	if (sample_of(subject)->supply.op.fields & ASI_FIELD_VOLTAGE)
		print_value(subject, "", sample_of(subject)->supply.voltage_mv / 1e3);
}

static void print_symmetry(const struct subject *subject)
{
	if (sample_of(subject)->supply.op.fields & ASI_FIELD_SYMMETRY)
		print_value(subject, "", sample_of(subject)->supply.symmetry / 1e2);
}

static void print_counter(const struct subject *subject)
{
	const struct asi_counters *counters = &sample_of(subject)->counters[subject->address];

	print_value(subject, "", (double)counters->value[subject->metric->index]);
}

/* A master that counts only retries must not seem to have had no other calls. */
static void print_calls(const struct subject *subject)
{
	const struct asi_counters *counters = &sample_of(subject)->counters[subject->address];

	for (unsigned int i = ASI_COUNTER_GOOD; i <= ASI_COUNTER_PARITY; i++) {
		if (i == ASI_COUNTER_RETRIED ||
		    sample_of(subject)->info.capabilities & ASI_CAP_CALL_RESULTS)
			print_value(subject, label("outcome", counter_names[i]),
				    (double)counters->value[i]);
	}
}

static void print_listed(const struct subject *subject)
{
	const u64 *list = sample_of(subject)->listing.status.list;

	print_value(subject, "", asi_in(list[subject->metric->index], subject->address));
}

#define COUNTER(name, which, help) { name "_total", print_counter, ASI_COUNTER_##which, help }

static const struct metric metrics[] = {
	{ "asi_up", print_up, 0, "1 if the master can be read. Otherwise it has no other metric." },
	{ "asi_info", print_info, 0, "The master's driver, card and line, as labels." },
	{ "asi_flag", print_flags, 0, "1 for each flag of the line that is set." },
	{ "asi_cycle_seconds", print_cycle, 0, "The length of the last cycle." },
	{ "asi_voltage_volts", print_voltage, 0, "The voltage from ASi- to ASi+." },
	{ "asi_symmetry_ratio", print_symmetry, 0, "Where earth is: -1 at ASi-, 1 at ASi+." },
	{ "asi_calls_total", print_calls, 0, "Cyclic calls, by their outcome." },
	COUNTER("asi_dropouts", DROPOUTS, "Losses of active slaves."),
	COUNTER("asi_config_errors", CONFIG_ERRORS, "Configuration errors in protected mode."),
	COUNTER("asi_cycles", CYCLES, "Cycles."),
	COUNTER("asi_power_fails", POWER_FAILS, "Power fails."),
	COUNTER("asi_low_voltages", LOW_VOLTAGES, "Power fails that went below 19 V."),
	COUNTER("asi_earth_faults", EARTH_FAULTS, "Earth faults."),
	COUNTER("asi_missed_interrupts", MISSED_INTERRUPTS, "Cycles that the host has not seen."),
	COUNTER("asi_host_watchdogs", HOST_WATCHDOGS, "Expiries of the card's watchdog."),
	COUNTER("asi_master_faults", MASTER_FAULTS, "Failures of the master's hardware."),
	COUNTER("asi_link_errors", LINK_ERRORS, "Errors on the link between host and card."),
	COUNTER("asi_claim_watchdogs", CLAIM_WATCHDOGS, "Trips of claims."),
	COUNTER("asi_late_tables", LATE_TABLES, "Cycles that began before their outputs came."),
	{ "asi_slave_active", print_listed, ASI_LIST_LAS, "1 if the slave exchanges data." },
	{ "asi_slave_peripheral_fault", print_listed, ASI_LIST_LPF, "1 if the slave reports one." },
	{ "asi_slave_calls_total", print_calls, 0, "The slave's cyclic calls, by their outcome." },
	COUNTER("asi_slave_dropouts", DROPOUTS, "Losses of the slave."),
	COUNTER("asi_slave_config_errors", CONFIG_ERRORS, "Configuration errors at the address."),
};

static u64 subjects_of(const struct metric *metric, const struct watched_line *line)
{
	if (metric->print != print_up && !is_current(line))
		return 0;
	return strstr(metric->name, "_slave_") ? shown_slaves(&line->sample) & ASI_ALL_SLAVES :
						 ASI_BIT(WHOLE_LINE);
}

static void print_metric(FILE *out, const struct metric *metric)
{
	unsigned int address;

	fprintf(out, "# HELP %s %s\n# TYPE %s %s\n", metric->name, metric->help, metric->name,
		strstr(metric->name, "_total") ? "counter" : "gauge");
	for (struct watched_line *line = watched_lines; line; line = line->next) {
		pthread_mutex_lock(&line->lock);
		asi_for_each(address, subjects_of(metric, line))
			metric->print(&(struct subject){ out, metric, line, address });
		pthread_mutex_unlock(&line->lock);
	}
}

void print_metrics(FILE *out)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(metrics); i++)
		print_metric(out, &metrics[i]);
}
