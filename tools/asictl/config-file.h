/* SPDX-License-Identifier: GPL-2.0-only */
/* A line's configuration as an INI file; see Documentation/userspace-api/files.rst. */
#ifndef ASICTL_CONFIG_FILE_H
#define ASICTL_CONFIG_FILE_H

#include "asictl.h"
#include "linefile.h"

enum { KEY_MODE = ASI_OPTION_COUNT, KEY_LOS, LINE_KEYS };

enum {
	KEY_NAME, KEY_PROFILE, KEY_ID1, KEY_PROJECTED, KEY_PARAMETER, KEY_WAIVE, KEY_IDENTITY,
	KEY_FAILSAFE, KEY_FAILSAFE_BITS, KEY_FAILSAFE_CHANNELS, SLAVE_KEYS
};

/* How a slave's section was written, for what can be judged only when all has been read. */
struct written_slave {
	/* Where each thing stands in the file, or 0. */
	unsigned int line;
	unsigned int key_line[SLAVE_KEYS];
	bool faulty;			/* what it is, or has, could not be read */
	bool bits_in_failsafe;		/* as in "failsafe = 0100" */
	bool three_digits;		/* the bits are written like 110 */
	struct channels channels;
	char exact_name[ASI_NAME_SIZE];	/* with its no-break spaces */
	bool name_quoted;
};

struct config_file {
	struct asi_config config;
	u32 capabilities;
	unsigned int mode_line;
	struct written_slave written[ASI_ADDRESSES];
	struct mistakes mistakes;
};

/* config-read.c */
extern const char * const config_slave_keys[];
const char *config_line_key(unsigned int key);
const struct linefile_format *config_format(void);
bool has_option(u32 capabilities, unsigned int option);
/* The defaults and the capabilities must be there. Returns NULL, or what is wrong and where. */
const char *config_read(struct config_file *file, const char *path);

/* config-judge.c: adds the mistakes that lie between keys or between slaves. */
void config_judge(struct config_file *file);

/* config-write.c. It returns false without memory. @old is a file whose comments stay, or NULL. */
bool config_write(FILE *stream, const struct asi_config *config, u32 capabilities, const char *old);
const char *config_line_value(const struct asi_config *config, unsigned int key);
const char *config_slave_value(const struct asi_slave_config *slave, unsigned int key);

/* config-line.c, for the chosen master. A bad file ends the program. */
void config_open(struct config_file *file, const char *path);
/* Returns whether it was done. @op brings the flags, and takes a refusal. */
bool config_apply(const struct config_file *file, struct asi_op *op);
/* Returns NULL, or what is wrong. */
const char *config_save(const char *path, bool force);

#endif /* ASICTL_CONFIG_FILE_H */
