// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a configuration file. */
#include "files/config-file.h"
#include "names/names.h"

const char * const config_line_keys[LINE_KEYS + 1] = { OPTION_NAMES, "mode", "los", NULL };

const char * const config_slave_keys[] = {
	"name", "profile", "id1", "projected", "parameter", "waive", "identity", "failsafe",
	"failsafe-bits", "failsafe-channels", NULL
};

bool has_option(u32 capabilities, unsigned int option)
{
	static const u32 needed[ASI_OPTION_COUNT] = {
		[ASI_OPTION_MEASURE_VOLTAGE] = ASI_CAP_VOLTAGE,
		[ASI_OPTION_MEASURE_SYMMETRY] = ASI_CAP_SYMMETRY,
		[ASI_OPTION_DETECT_EARTH_FAULT] = ASI_CAP_EARTH_FAULT,
		[ASI_OPTION_DETECT_DUPLICATES] = ASI_CAP_DUPLICATE_ADDRESS,
	};

	return !(needed[option] & ~capabilities);
}

const char *config_line_key(unsigned int key)
{
	return config_line_keys[key];
}
