/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Exchanging a word that a program can write at any time, in a bounded number of steps.
 *
 * On a processor without an atomic exchange, xchg() is an exclusive load and an exclusive store,
 * repeated until nobody has written in between. A program on another CPU could keep that loop going
 * for ever. So on ARM we limit the number of tries, as the futex code does. If all of them fail,
 * the commit stays in the mailbox until the next cycle.
 */
#ifndef ASI_CORE_PROCESS_MAILBOX_H
#define ASI_CORE_PROCESS_MAILBOX_H

#include <linux/atomic.h>
#include <linux/types.h>

#define ASI_MAILBOX_TRIES	128

#if defined(CONFIG_ARM64)
#define ASI_EXCLUSIVE_SWAP	"ldxr %w0, %2\n\tstxr %w1, %w3, %2"
#elif defined(CONFIG_ARM) && __LINUX_ARM_ARCH__ >= 6
#define ASI_EXCLUSIVE_SWAP	"ldrex %0, %2\n\tstrex %1, %3, %2"
#endif

/* Returns whether @value has been stored. If so, *@old is what the mailbox contained before. */
static inline bool asi_mailbox_exchange(u32 *mailbox, u32 value, u32 *old)
{
#ifdef ASI_EXCLUSIVE_SWAP
	u32 failed = 1;

	/* The kernel must have finished reading its buffer before the program can get it. */
	smp_mb();
	for (unsigned int try = 0; failed && try < ASI_MAILBOX_TRIES; try++)
		asm volatile(ASI_EXCLUSIVE_SWAP
			     : "=&r" (*old), "=&r" (failed), "+Q" (*mailbox) : "r" (value));
	/* The program's buffer must be read only after the index that names it. */
	smp_mb();
	return !failed;
#else
	*old = xchg(mailbox, value);
	return true;
#endif
}

#endif /* ASI_CORE_PROCESS_MAILBOX_H */
