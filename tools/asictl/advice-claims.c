// SPDX-License-Identifier: GPL-2.0-only
/* Advice on slaves that are in order, and still do not do what their user expects. */
#include <ctype.h>
#include <unistd.h>

#include "asictl.h"

#define REMEDY	"acknowledge in that program, or restart it"

const char *process_text(unsigned int pid)
{
	return pid ? text("process %u", pid) : "a process in another PID namespace";
}

/* The numbers in /proc are ours only if it belongs to our own PID namespace. */
static const char *named_process_text(unsigned int pid)
{
	char self[16] = "", name[32] = "";
	FILE *file = NULL;

	if (pid && readlink("/proc/self", self, sizeof(self) - 1) > 0 &&
	    strtol(self, NULL, 10) == getpid())
		file = fopen(text("/proc/%u/comm", pid), "re");
	if (!file)
		return process_text(pid);
	if (!fgets(name, sizeof(name), file))
		*name = '\0';
	fclose(file);
	name[strcspn(name, "\n")] = '\0';
	for (char *next = name; *next; next++)
		*next = (char)(isascii(*next) && isprint(*next) ? *next : '?');
	return text("%s (%s)", process_text(pid), name);
}

/* Takes the slaves of one process out of @slaves, and returns them. */
static u64 take_owners_slaves(u64 *slaves, unsigned int *owner)
{
	unsigned int address;
	u64 owned = 0;

	*owner = slave_info(__ffs64(*slaves)).owner;
	asi_for_each(address, *slaves)
		asi_list_assign(&owned, address, slave_info(address).owner == *owner);
	/* The claim may have changed hands between the two looks. */
	owned |= ASI_BIT(__ffs64(*slaves));
	*slaves &= ~owned;
	return owned;
}

static const char *slaves_text(u64 slaves)
{
	return hweight64(slaves) == 1 ? slave_text(__ffs64(slaves)) : list_text(slaves);
}

void advise_on_claims(const struct asi_status *status, adviser *say, void *context)
{
	u64 tripped = status->list[ASI_LIST_TRIPPED];
	u64 held = status->list[ASI_LIST_HELD] & status->list[ASI_LIST_LAS] & ~tripped;
	unsigned int owner;

	while (tripped) {
		u64 slaves = take_owners_slaves(&tripped, &owner);

		say(text("The claim on %s has tripped: %s did not commit in time. Fail-safe values "
			 "apply until you " REMEDY ".", slaves_text(slaves),
			 named_process_text(owner)),
		    context);
	}
	while (held) {
		u64 slaves = take_owners_slaves(&held, &owner);

		say(text("%s came back, and %s held at fail-safe values until %s acknowledges; "
			 REMEDY ".", slaves_text(slaves), hweight64(slaves) == 1 ? "is" : "are",
			 named_process_text(owner)), context);
	}
}

void advise_on_parameters(const struct asi_status *status, adviser *say, void *context)
{
	unsigned int address;

	asi_for_each(address, status->list[ASI_LIST_UNSTORED]) {
		struct asi_slave_info info = slave_info(address);

		say(text("%s has the parameter %X, which is not stored, so a boot or 'config load' "
			 "brings back %X; to keep it, 'asictl param %s %X --store' and save.",
			 slave_text(address), parameter_in_force(&info), info.config.parameter,
			 address_text(address), parameter_in_force(&info)), context);
	}
}
