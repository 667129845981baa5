/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Exchanging a word that a program can write at any time, in a bounded number of steps.
 *
 * Without an instruction for it, xchg() is an exclusive load and an exclusive store, repeated
 * until nobody has written in between. A program on another CPU could keep that going for ever.
 * So on ARM the kernel tries only so often, as its futex code does, and else leaves the word to
 * the next cycle.
 */
#ifndef ASI_CORE_MAILBOX_H
#define ASI_CORE_MAILBOX_H

#include <linux/atomic.h>
#include <linux/types.h>

#define ASI_MAILBOX_TRIES	128

#if defined(CONFIG_ARM64)
#define ASI_EXCLUSIVE_SWAP	"ldxr %w0, %2\n\tstxr %w1, %w3, %2"
#elif defined(CONFIG_ARM) && __LINUX_ARM_ARCH__ >= 6
#define ASI_EXCLUSIVE_SWAP	"ldrex %0, %2\n\tstrex %1, %3, %2"
#endif

/* Returns whether *@mailbox now holds @value, in which case *@old is what it held before. */
static inline bool asi_mailbox_exchange(u32 *mailbox, u32 value, u32 *old)
{
#ifdef ASI_EXCLUSIVE_SWAP
	u32 failed = 1;

	/* The kernel has finished with its buffer before the owner can get it. */
	smp_mb();
	for (unsigned int try = 0; failed && try < ASI_MAILBOX_TRIES; try++)
		asm volatile(ASI_EXCLUSIVE_SWAP
			     : "=&r" (*old), "=&r" (failed), "+Q" (*mailbox) : "r" (value));
	/* The owner's buffer is read only after the index that names it. */
	smp_mb();
	return !failed;
#else
	*old = xchg(mailbox, value);
	return true;
#endif
}

#endif /* ASI_CORE_MAILBOX_H */
