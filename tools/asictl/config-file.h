/* SPDX-License-Identifier: GPL-2.0-only */
/* A line's configuration as an INI file; see Documentation/userspace-api/files.rst. */
#ifndef ASICTL_CONFIG_FILE_H
#define ASICTL_CONFIG_FILE_H

#include "asictl.h"

enum { KEY_MODE = ASI_OPTION_COUNT, KEY_LOS, LINE_KEYS };

enum {
	KEY_NAME, KEY_PROFILE, KEY_ID1, KEY_PROJECTED, KEY_PARAMETER, KEY_WAIVE, KEY_IDENTITY,
	KEY_FAILSAFE, KEY_FAILSAFE_BITS, KEY_FAILSAFE_CHANNELS, SLAVE_KEYS
};

struct config_file {
	struct asi_config config;
	u32 capabilities;
	/* Where each thing stands in the file, or 0. */
	unsigned int section_line[ASI_ADDRESSES];
	unsigned int key_line[ASI_ADDRESSES][SLAVE_KEYS];
};

extern const char * const config_slave_keys[];
const char *config_line_key(unsigned int key);

/* The defaults and the capabilities must be there. Returns NULL, or what is wrong and where. */
const char *config_read(struct config_file *file, const char *path);
/* The line of the file that a refusal by the kernel is about, or 0. */
unsigned int config_blame(const struct config_file *file, const struct asi_op *op);
void config_write(FILE *stream, const struct asi_config *config, u32 capabilities);
const char *config_line_value(const struct asi_config *config, unsigned int key);
const char *config_slave_value(const struct asi_slave_config *slave, unsigned int key);

/* config-line.c, for the chosen master. A bad file ends the program. */
void config_open(struct config_file *file, const char *path);
/* These return NULL, or what is wrong. @op brings the flags, and takes a refusal. */
const char *config_apply(const struct config_file *file, const char *path, struct asi_op *op);
const char *config_save(const char *path);

#endif /* ASICTL_CONFIG_FILE_H */
