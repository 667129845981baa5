// SPDX-License-Identifier: LGPL-2.1-or-later
/* Claims and their outputs. */
#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "private.h"

struct asi_claim {
	struct asi_outputs outputs;
	struct asi_output_map *map;
	const struct asi_input_map *inputs;
	uint32_t commits;
	unsigned int buffer;
	pid_t process;
	int fd;
};

struct asi_claim *asi_claim(struct asi *asi, uint64_t slaves, unsigned int watchdog_ms,
			    unsigned int flags)
{
	struct asi_claim_request request = {
		.op.flags = flags, .slaves = slaves, .watchdog_ms = watchdog_ms,
	};
	struct asi_claim *claim = calloc(1, sizeof(*claim));

	if (!claim) {
		libasi_refuse(ASI_REASON_NO_MEMORY, ASI_ADDRESS_NONE);
		return NULL;
	}
	claim->process = getpid();
	claim->fd = libasi_ioctl(asi->fd, ASI_IOC_CLAIM, &request) ? -1 : request.fd;
	if (claim->fd >= 0)
		claim->inputs = libasi_map(claim->fd, PROT_READ, ASI_MAP_INPUTS);
	if (claim->inputs)
		claim->map = libasi_map(claim->fd, PROT_READ | PROT_WRITE, ASI_MAP_OUTPUTS);
	if (claim->map)
		return claim;
	asi_release(claim);
	return NULL;
}

void asi_release(struct asi_claim *claim)
{
	struct asi_op op = { 0 };
	int error = errno;

	if (!claim)
		return;
	if (claim->fd >= 0 && claim->process == getpid())
		ioctl(claim->fd, ASI_IOC_CLAIM_RELEASE, &op);
	if (claim->fd >= 0)
		close(claim->fd);
	/* A child has not inherited the mappings, and may have something else there. */
	if (claim->inputs && claim->process == getpid())
		munmap((void *)claim->inputs, ASI_MAP_SIZE);
	if (claim->map && claim->process == getpid())
		munmap(claim->map, ASI_MAP_SIZE);
	free(claim);
	errno = error;
}

int asi_claim_fd(const struct asi_claim *claim)
{
	return claim->fd;
}

struct asi_outputs *asi_outputs(struct asi_claim *claim)
{
	return &claim->outputs;
}

uint32_t asi_commit(struct asi_claim *claim)
{
	struct asi_commit *commit = &claim->map->buffer[claim->buffer];
	uint32_t mailbox;

	commit->number = ++claim->commits;
	commit->outputs = claim->outputs;
	mailbox = __atomic_exchange_n(&claim->map->mailbox, claim->buffer | ASI_MAILBOX_FRESH,
				      __ATOMIC_ACQ_REL);
	claim->buffer = (mailbox & ASI_MAILBOX_INDEX) % 3;
	return claim->commits;
}

int asi_exchange(struct asi_claim *claim, struct asi_inputs *inputs, int timeout_ms)
{
	asi_commit(claim);
	return libasi_wait(claim->fd, ASI_IOC_EXCHANGE, claim->inputs, inputs, timeout_ms);
}

void asi_claim_read(const struct asi_claim *claim, struct asi_claim_status *status)
{
	uint32_t latch;

	do {
		latch = __atomic_load_n(&claim->map->status_latch, __ATOMIC_ACQUIRE);
		*status = claim->map->status[latch & 1];
		__atomic_thread_fence(__ATOMIC_ACQUIRE);
	} while (__atomic_load_n(&claim->map->status_latch, __ATOMIC_RELAXED) != latch);
}

int asi_claim_acknowledge(struct asi_claim *claim)
{
	struct asi_op op = { 0 };

	return libasi_ioctl(claim->fd, ASI_IOC_CLAIM_ACK, &op);
}
