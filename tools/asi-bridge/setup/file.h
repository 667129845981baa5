/* SPDX-License-Identifier: GPL-2.0-only */
/* A bridge's file, which has its settings and the answers of a check. */
#ifndef BRIDGE_SETUP_FILE_H
#define BRIDGE_SETUP_FILE_H

#include "../core/settings.h"

/* Settings in which nothing is set. */
extern const struct settings no_settings;
extern const char * const polarity_names[];
extern const char * const without_host_names[];

/* These return NULL on success, or else a message. */
const char *parse_device(const char *word, struct settings *settings);
/* Parses HOST, HOST:PORT or [HOST]:PORT. */
const char *parse_host(const char *word, struct settings *settings);
/* Parses the value of the key, or of the option, with that name. */
const char *parse_setting(const char *key, const char *word, struct settings *settings);
/* Checks that the settings suit their device, and fills in the defaults. */
const char *complete_settings(struct settings *settings);
const char *read_settings(const char *path, struct settings *settings);
/* Keeps the comments of the file that is there. */
const char *save_settings(const char *path, const struct settings *settings);

#endif /* BRIDGE_SETUP_FILE_H */
