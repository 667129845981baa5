// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer: both kinds of file. What loads must also save, and load again as the same. */
#include "parsers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct asi_config first, second;
	static struct line_plan plan;
	unsigned int address;
	FILE *stream;
	char *saved;

	read_line_file(data, size, &plan);
	if (read_config(data, size, &first))
		return 0;
	/* The kernel refuses such a name, so it is never saved. */
	asi_for_each(address, ASI_ALL_SLAVES) {
		if (strchr(first.slave[address].name, '"'))
			return 0;
	}
	stream = open_memstream(&saved, &size);
	config_write(stream, &first, ~0U);
	fclose(stream);
	if (read_config(saved, size, &second) || memcmp(&first, &second, sizeof(first)) != 0)
		abort();
	free(saved);
	return 0;
}
