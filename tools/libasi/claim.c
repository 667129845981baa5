// SPDX-License-Identifier: LGPL-2.1-or-later
/* Claims and their outputs. */
#include <errno.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "private.h"

/*
 * A forked child does not inherit these mappings. The structure lies in a page with
 * MADV_WIPEONFORK, so the child sees NULL pointers, and libasi notices the fork without a system
 * call.
 */
struct mappings {
	struct asi_output_map *outputs;
	const struct asi_input_map *inputs;
};

struct asi_claim {
	struct asi_outputs outputs;
	struct mappings *mappings;
	uint64_t slaves;
	uint32_t commits;
	unsigned int buffer;
	int fd;
};

static struct asi_claim *alloc_claim(void)
{
	struct mappings *page = mmap(NULL, sizeof(*page), PROT_READ | PROT_WRITE,
				     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct asi_claim *claim = NULL;

	if (page != MAP_FAILED && !madvise(page, sizeof(*page), MADV_WIPEONFORK))
		claim = calloc(1, sizeof(*claim));
	if (claim) {
		claim->mappings = page;
		return claim;
	}
	if (page != MAP_FAILED)
		munmap(page, sizeof(*page));
	libasi_refuse(ASI_REASON_NO_MEMORY, ASI_ADDRESS_NONE);
	return NULL;
}

static struct asi_claim *claim_and_map(int device, struct asi_claim_request *request)
{
	struct asi_claim *claim = alloc_claim();
	struct mappings *mappings;

	if (!claim)
		return NULL;
	mappings = claim->mappings;
	claim->slaves = request->slaves;
	claim->fd = libasi_ioctl(device, ASI_IOC_CLAIM, request) ? -1 : request->fd;
	if (claim->fd >= 0)
		mappings->inputs = libasi_map(claim->fd, PROT_READ, ASI_MAP_INPUTS);
	if (mappings->inputs)
		mappings->outputs = libasi_map(claim->fd, PROT_READ | PROT_WRITE, ASI_MAP_OUTPUTS);
	if (mappings->outputs)
		return claim;
	asi_release(claim);
	return NULL;
}

struct asi_claim *asi_claim(struct asi *asi, uint64_t slaves, unsigned int watchdog_ms,
			    unsigned int flags)
{
	struct asi_claim_request request = {
		.op.flags = flags, .slaves = slaves, .watchdog_ms = watchdog_ms,
	};
	struct asi_claim *claim = asi_fd(asi) < 0 ? NULL : claim_and_map(asi_fd(asi), &request);

	libasi_note_handle(claim);
	return claim;
}

/* In a forked child, this only frees the child's copy. The parent's outputs stay as they are. */
void asi_release(struct asi_claim *claim)
{
	struct asi_op op = { 0 };
	int error = errno;

	if (!claim)
		return;
	if (claim->mappings->outputs) {
		ioctl(claim->fd, ASI_IOC_CLAIM_RELEASE, &op);
		munmap(claim->mappings->outputs, ASI_MAP_SIZE);
	}
	if (claim->mappings->inputs)
		munmap((void *)claim->mappings->inputs, ASI_MAP_SIZE);
	if (claim->fd >= 0)
		close(claim->fd);
	munmap(claim->mappings, sizeof(*claim->mappings));
	free(claim);
	errno = error;
}

/* Returns the output mapping, or NULL with the error set if this process cannot use the claim. */
static struct asi_output_map *map_of(const struct asi_claim *claim)
{
	if (claim && claim->mappings->outputs)
		return claim->mappings->outputs;
	if (claim)
		libasi_refuse(ASI_REASON_FORKED, ASI_ADDRESS_NONE);
	else
		libasi_no_handle();
	return NULL;
}

int asi_claim_fd(const struct asi_claim *claim)
{
	return claim ? claim->fd : libasi_no_handle();
}

struct asi_outputs *asi_outputs(struct asi_claim *claim)
{
	if (claim)
		return &claim->outputs;
	libasi_no_handle();
	return NULL;
}

struct asi_outputs *libasi_outputs_for(struct asi_claim *claim, unsigned int address)
{
	if (!claim || (address < ASI_ADDRESSES && claim->slaves & ASI_BIT(address)))
		return asi_outputs(claim);
	libasi_refuse(ASI_REASON_NOT_CLAIMED, (int)address);
	return NULL;
}

uint32_t asi_commit(struct asi_claim *claim)
{
	struct asi_output_map *map = map_of(claim);
	struct asi_commit *commit;
	uint32_t mailbox;

	if (!map)
		return 0;
	/* The count skips 0 when it wraps, because a result of 0 means failure. */
	claim->commits = claim->commits + 1 ?: 1;
	commit = &map->buffer[claim->buffer];
	commit->number = claim->commits;
	commit->outputs = claim->outputs;
	mailbox = __atomic_exchange_n(&map->mailbox, claim->buffer | ASI_MAILBOX_FRESH,
				      __ATOMIC_ACQ_REL);
	claim->buffer = (mailbox & ASI_MAILBOX_INDEX) % 3;
	return claim->commits;
}

int asi_exchange(struct asi_claim *claim, struct asi_inputs *inputs, int timeout_ms)
{
	if (!inputs)
		return map_of(claim) ? libasi_null() : -1;
	if (asi_commit(claim))
		return libasi_next_inputs(claim->fd, ASI_IOC_EXCHANGE, claim->mappings->inputs,
					  inputs, timeout_ms);
	libasi_read_inputs(NULL, inputs);
	return -1;
}

static void read_status(const struct asi_output_map *map, struct asi_claim_status *status)
{
	uint32_t latch;

	do {
		latch = __atomic_load_n(&map->status_latch, __ATOMIC_ACQUIRE);
		*status = map->status[latch & 1];
		__atomic_thread_fence(__ATOMIC_ACQUIRE);
	} while (__atomic_load_n(&map->status_latch, __ATOMIC_RELAXED) != latch);
}

void asi_claim_read(const struct asi_claim *claim, struct asi_claim_status *status)
{
	const struct asi_output_map *map = map_of(claim);

	if (map && status)
		read_status(map, status);
	else if (status)
		*status = (struct asi_claim_status){ .state = ASI_CLAIM_RELEASED };
	else if (map)
		libasi_null();
}

int asi_claim_acknowledge(struct asi_claim *claim)
{
	struct asi_op op = { 0 };

	return map_of(claim) ? libasi_ioctl(claim->fd, ASI_IOC_CLAIM_ACK, &op) : -1;
}
