/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* What the files of libasi share. None of this is exported from the shared library. */
#ifndef LIBASI_PRIVATE_H
#define LIBASI_PRIVATE_H

#include <limits.h>
#include <sys/ioctl.h>

#include "libasi.h"

/* The arguments with which "%u%s" prints an address. */
#define LIBASI_ADDRESS_ARGS(address) \
	(address) % ASI_ADDRESS_B, (address) & ASI_ADDRESS_B ? "B" : ""

struct asi {
	int fd;
	const struct asi_input_map *map;
};

struct libasi_master {
	int number;
	char node[PATH_MAX];	/* the path of its device node, or "" if we see none */
};

/* error.c. These six set errno and the thread's last error, and return -1. */
int libasi_refuse(int reason, int culprit);
__attribute__((format(printf, 3, 4))) int libasi_explain(int reason, int culprit,
							 const char *format, ...);
__attribute__((format(printf, 2, 3))) int libasi_fail(int error, const char *format, ...);
int libasi_fail_to_open(const char *path);
int libasi_no_handle(void);
int libasi_ioctl_failed(const struct asi_op *op);
/* asi_open() and asi_claim() pass their result to this, for libasi_no_handle() to use later. */
void libasi_note_handle(const void *handle);

static inline int libasi_null(void)
{
	return libasi_refuse(ASI_REASON_NULL_POINTER, ASI_ADDRESS_NONE);
}

/* A descriptor of -1 comes from asi_fd() for a NULL handle, which has set the error already. */
static inline int libasi_begin_ioctl(int fd, struct asi_op *op)
{
	if (fd < 0 || !op)
		return fd < 0 ? -1 : libasi_null();
	op->reason = ASI_REASON_NONE;
	return 0;
}

static inline int libasi_ioctl(int fd, unsigned long request, void *argument)
{
	if (libasi_begin_ioctl(fd, argument))
		return -1;
	return ioctl(fd, request, argument) ? libasi_ioctl_failed(argument) : 0;
}

/* address.c. Like asi_parse_address(), but it sets no error. */
int libasi_address_of(const char *text);

/* claim.c. Returns NULL with the error set unless the claim has that slave. */
struct asi_outputs *libasi_outputs_for(struct asi_claim *claim, unsigned int address);

/* find.c */
int libasi_find(const char *device, struct libasi_master *master);

/* device.c */
void *libasi_map(int fd, int protection, long offset);

/* inputs.c. If @map is NULL, all inputs are invalid and ASI_FLAG_GONE is set. */
void libasi_read_inputs(const struct asi_input_map *map, struct asi_inputs *inputs);
int libasi_next_inputs(int fd, unsigned long request, const struct asi_input_map *map,
		       struct asi_inputs *inputs, int timeout_ms);

/* wait.c */
int libasi_sleeping_ioctl(int fd, unsigned long request, void *argument);
struct asi_wait libasi_new_wait(uint32_t sequence, int timeout_ms);
int libasi_wait_for_snapshot(int fd, unsigned long request, uint32_t sequence, int timeout_ms);
int libasi_wait_for_event(int fd, struct asi_wait *wait);

#endif /* LIBASI_PRIVATE_H */
