/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The settings of a simulated slave, line and card. A plan collects the slaves and settings that a
 * command or a line file asks for, so that all are checked before any is applied.
 */
#ifndef ASISIM_SETTINGS_H
#define ASISIM_SETTINGS_H

#include <linux/asi/plain.h>

#include "files/mistakes.h"
#include "text/channels.h"

#include "simfs.h"

extern const char * const slave_keys[], * const line_keys[], * const card_keys[];
extern const char * const slave_faults[], * const card_faults[];

/* An attribute's name and value, in the form in which they are written to configfs. */
struct setting {
	char attribute[24];
	char value[520];
	struct channels channels;	/* for input-channels, the list as it was parsed */
};

#define MAX_SETTINGS	20

struct slave_plan {
	struct asi_codes codes;
	char id1[8];
	bool has_profile;
	bool legacy;
	bool faulty;			/* its profile could not be parsed */
	struct channels channels;
	unsigned int channels_line;
	unsigned int line;
	unsigned int count;
	struct setting setting[MAX_SETTINGS];
};

struct line_plan {
	u64 slaves;
	struct slave_plan slave[ASI_ADDRESSES];
	unsigned int count;
	struct setting setting[MAX_SETTINGS];
	struct mistakes mistakes;
};

/*
 * Returns whether a simulated slave's input or @output channels are transparent rather than signed.
 * @profile is three hex digits: IO code, ID code and ID2. @layout is a CTT2 slave's layout setting.
 */
bool is_transparent_model(unsigned int profile, unsigned int layout, bool output);
bool plan_has_transparent_inputs(const struct slave_plan *plan);

/* The remaining functions return NULL on success, or else an error message. */
const char *judge_input_channels(const struct channels *channels, bool transparent);
const char *parse_setting(const char *key, const char *value, struct setting *setting);
const char *slave_plan_add(struct slave_plan *plan, unsigned int key, const char *value);
const char *slave_plan_finish(struct slave_plan *plan, unsigned int address);
const char *line_plan_read(struct line_plan *plan, const char *path);
const char *line_plan_apply(const struct line_plan *plan, const struct sim *sim);

#endif /* ASISIM_SETTINGS_H */
