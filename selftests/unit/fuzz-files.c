// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer: both kinds of file. What loads must also save, and load again as the same. So must
 * a configuration that is saved over any file at all, with the comments of that.
 */
#include "parsers.h"

static void check_saving(const struct asi_config *config, const uint8_t *old, size_t size)
{
	static struct asi_config loaded;
	const char *saved = write_config(config, old, size);

	if (read_config(saved, strlen(saved), &loaded) ||
	    memcmp(config, &loaded, sizeof(loaded)) != 0)
		abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char other[] = "[line]\nmode = protected\nlos = 2\n[slave 2]\nname = Pump\n"
				    "profile = 7.3.6\nwaive = id1\nfailsafe = value\n"
				    "failsafe-channels = 2";
	static struct asi_config config;
	static struct line_plan plan;

	read_line_file(data, size, &plan);
	if (read_config(data, size, &config) && read_config(other, strlen(other), &config))
		abort();
	check_saving(&config, data, size);
	return 0;
}
