/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Settings that are written the same way on the command line and in a configuration file. Each
 * parser returns NULL on success, or else an error message.
 */
#ifndef ASITOOLS_NAMES_SETTINGS_H
#define ASITOOLS_NAMES_SETTINGS_H

#include <linux/asi/plain.h>

/* Parses "VENDOR:DEVICE:LAYOUT" or "none". */
const char *parse_identity(const char *word, struct asi_identity *identity);
/* Copies @word to @name, which has ASI_NAME_SIZE bytes. Only the length is checked. */
const char *parse_name(const char *word, char *name);

/* In the next three functions, @index is an enum asi_option. An option is a number or on/off. */
bool option_is_number(unsigned int index);
const char *parse_option(unsigned int index, const char *word, u32 *value);
const char *option_text(unsigned int index, u32 value);

#endif /* ASITOOLS_NAMES_SETTINGS_H */
