/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Formatting short-lived strings, without allocating or freeing them.
 *
 * text() returns a pointer into a ring of 64 buffers of 8 KiB, and cuts off what does not fit. Each
 * thread has its own ring. A result is overwritten by the 64th later call of text() in the same
 * thread. Nearly every function of this library that returns a string calls text(), often several
 * times, so follow these rules for all such strings:
 *
 * Use a result at once, for example by printing it or by passing it to another text().
 *
 * Copy it to a buffer of your own if you need it after a loop, after a callback, or after a call
 * that parses or checks something.
 *
 * Never store it in a structure, pass it to another thread, or free it.
 */
#ifndef ASITOOLS_TEXT_TEXT_H
#define ASITOOLS_TEXT_TEXT_H

#include <linux/asi/plain.h>

#define __printf(format_at, first) __attribute__((format(printf, format_at, first)))

/* Formats like printf() into the next buffer of the ring, and returns that buffer. */
__printf(1, 2) char *text(const char *format, ...);
/* Appends to @buffer, which must be a pointer that text() has returned. */
__printf(2, 3) void append(char *buffer, const char *format, ...);

#endif /* ASITOOLS_TEXT_TEXT_H */
