// SPDX-License-Identifier: GPL-2.0-only
/*
 * A libFuzzer target for the parsers of configuration files and line files.
 *
 * A configuration that loads must be the same after it has been saved and loaded again. It is saved
 * over the fuzzer's input, whose comments the writer keeps. If the input does not load, a fixed
 * configuration is saved over it instead.
 */
#include "parsers.h"

static void check_saving(const struct asi_config *config, const uint8_t *old, size_t size)
{
	static struct asi_config loaded;
	const char *saved;

	point_names_to_write = *last_point_names();
	saved = write_config(config, old, size);
	if (read_config(saved, strlen(saved), &loaded) ||
	    memcmp(config, &loaded, sizeof(loaded)) != 0 ||
	    memcmp(last_point_names(), &point_names_to_write, sizeof(point_names_to_write)) != 0)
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
