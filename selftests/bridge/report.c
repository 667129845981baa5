// SPDX-License-Identifier: GPL-2.0-only
/* What the models tell the tests: mistakes of the host, its frames, and how quickly it reacts. */
#include <stdarg.h>
#include <stdio.h>

#include "model.h"

/* A test run fails if its kernel log contains "BUG:". */
void mistake(const char *format, ...)
{
	FILE *log = panel->mistakes_expected ? NULL : fopen("/dev/kmsg", "we");
	va_list arguments;

	panel->mistakes++;
	if (!log)
		return;
	fputs("<2>BUG: the host has broken a rule of the model: ", log);
	va_start(arguments, format);
	vfprintf(log, format, arguments);
	va_end(arguments);
	fputc('\n', log);
	fclose(log);
}

void log_frame(char direction, const uint8_t *bytes, size_t size)
{
	static FILE *log;

	if (!panel->logs_frames)
		return;
	log = log ?: fopen("/tmp/frames", "ae");
	fprintf(log, "%c 0000", direction);
	for (size_t i = 0; i < size; i++)
		fprintf(log, " %02x", bytes[i]);
	fputc('\n', log);
	fflush(log);
}

/* For the benchmark, whose controller copies the inputs of slave 1 to its outputs */
static uint8_t shown;
static int shown_in;
static bool awaits_reaction;

void note_inputs(uint8_t bits)
{
	if (bits == shown)
		return;
	shown = bits;
	shown_in = panel->requests;
	awaits_reaction = true;
}

void note_outputs(uint8_t bits)
{
	int between = panel->requests - shown_in - 1;

	if (!awaits_reaction || bits != shown || between < 0)
		return;
	awaits_reaction = false;
	panel->reactions++;
	panel->reaction_requests += between;
	if (between > panel->slowest_reaction)
		panel->slowest_reaction = between;
}
