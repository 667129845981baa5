/* SPDX-License-Identifier: LGPL-2.1-or-later */
#ifndef LIBASI_PRIVATE_H
#define LIBASI_PRIVATE_H

#include "libasi.h"

struct asi {
	int fd;
	const struct asi_input_map *map;
};

/* These return -1. */
int libasi_refuse(int reason, int culprit);
__attribute__((format(printf, 2, 3))) int libasi_fail(int error, const char *format, ...);

int libasi_ioctl(int fd, unsigned long request, void *argument);
void *libasi_map(int fd, int protection, long offset);
void libasi_read_inputs(const struct asi_input_map *map, struct asi_inputs *inputs);
int libasi_wait(int fd, unsigned long request, const struct asi_input_map *map,
		struct asi_inputs *inputs, int timeout_ms);

#endif /* LIBASI_PRIVATE_H */
