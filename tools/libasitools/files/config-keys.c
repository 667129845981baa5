// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a configuration file. */
#include "files/config-file.h"
#include "names/names.h"

const char * const config_line_keys[LINE_KEYS + 1] = { OPTION_NAMES, "mode", "los", NULL };

/* These are in the order of enum asi_point_number. */
#define FOUR(key)	key ".0", key ".1", key ".2", key ".3"
#define EIGHT(key)	FOUR(key), key ".4", key ".5", key ".6", key ".7"
#define POINT_KEYS \
	EIGHT("input"), EIGHT("output"), FOUR("input-channel"), FOUR("output-channel")

const char * const config_name_keys[] = { "name", POINT_KEYS, NULL };

const char * const config_slave_keys[KEY_POINT(ASI_POINTS) + 1] = {
	"name", "profile", "id1", "projected", "parameter", "waive", "identity", "failsafe",
	"failsafe-bits", "failsafe-channels", POINT_KEYS, NULL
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
