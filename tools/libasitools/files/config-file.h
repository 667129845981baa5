/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reading, checking and writing a line's configuration file. Documentation/userspace-api/files.rst
 * describes the format. Nothing here talks to a master.
 */
#ifndef ASITOOLS_FILES_CONFIG_FILE_H
#define ASITOOLS_FILES_CONFIG_FILE_H

#include <linux/asi/plain.h>
#include <stdio.h>

#include "files/linefile.h"
#include "files/mistakes.h"
#include "text/channels.h"

/* The keys of [line] are the values of enum asi_option, followed by these. */
enum { KEY_MODE = ASI_OPTION_COUNT, KEY_LOS, LINE_KEYS };

/* The keys of a slave are these, followed by one for each of its points. */
enum {
	KEY_NAME, KEY_PROFILE, KEY_ID1, KEY_PROJECTED, KEY_PARAMETER, KEY_WAIVE, KEY_IDENTITY,
	KEY_FAILSAFE, KEY_FAILSAFE_BITS, KEY_FAILSAFE_CHANNELS, SLAVE_KEYS
};

#define KEY_POINT(number)	(SLAVE_KEYS + (number))

/* How a slave's section was written, for the checks that run after the whole file is read. */
struct written_slave {
	/* The line numbers of the heading and of each key, or 0 for one that is absent. */
	unsigned int line;
	unsigned int key_line[KEY_POINT(ASI_POINTS)];
	bool faulty;			/* its profile, identity or "projected" is bad or missing */
	bool bits_in_failsafe;		/* the bits were given as in "failsafe = 0100" */
	bool three_digits;		/* they look like 110, which may be meant as binary */
	struct channels channels;
	char exact_name[ASI_NAME_SIZE];	/* the name with its no-break spaces kept */
	bool name_quoted;
};

struct config_file {
	struct asi_config config;
	struct asi_point_names points;
	u32 capabilities;
	unsigned int mode_line;
	struct written_slave written[ASI_ADDRESSES];
	struct mistakes mistakes;
};

/* The names of the keys, indexed by the two enums above. Each table ends with NULL. */
extern const char * const config_line_keys[], * const config_slave_keys[];
/* The keys whose value is a name. */
extern const char * const config_name_keys[];
const char *config_line_key(unsigned int key);
/* Returns whether a master with @capabilities supports an enum asi_option. */
bool has_option(u32 capabilities, unsigned int option);
/* Returns the description of the format that linefile_read() and comments_read() need. */
const struct linefile_format *config_format(void);

/*
 * Reads and checks the file at @path, where "-" is standard input. Before the call, zero @file,
 * then set its @capabilities and fill its @config with the master's defaults. Returns NULL if the
 * file can be loaded, or else its mistakes, one on each line. Either way @file->mistakes lists them
 * all, including the tolerated ones.
 */
const char *config_read(struct config_file *file, const char *path);
/* The second half of config_read(): it adds the mistakes that involve several keys or slaves. */
void config_judge(struct config_file *file);
/* The part of config_judge() that is about the names of points. */
void config_judge_points(struct config_file *file);

/* What config_write() and config_store() put into a file. */
struct line_settings {
	const struct asi_config *config;
	const struct asi_point_names *points;
	u32 capabilities;	/* options that these do not support are left out */
};

/*
 * Writes @settings to @stream. If @old is not NULL, the comments of the file at that path are
 * carried over. Returns false if memory runs out.
 */
bool config_write(FILE *stream, const struct line_settings *settings, const char *old);
/*
 * Saves @settings at @path through save_file(), which explains @force. The comments of a file that
 * it replaces are kept. Returns NULL, or an error message; that is config_no_memory if memory runs
 * out.
 */
const char *config_store(const char *path, const struct line_settings *settings, bool force);
extern const char config_no_memory[];

/* These return the value of one key, as config_write() would write it. */
const char *config_line_value(const struct asi_config *config, unsigned int key);
const char *config_slave_value(const struct asi_slave_config *slave, unsigned int key);

#endif /* ASITOOLS_FILES_CONFIG_FILE_H */
