/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* libasi: AS-Interface for control programs. The man page libasi(3) is made from this file. */
#ifndef LIBASI_H
#define LIBASI_H

#include <stddef.h>
#include <stdint.h>
#include <asi/asi.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * DOC: Conventions
 *
 * A function that fails returns -1 or NULL and sets errno. asi_reason() then returns the cause as
 * an ASI_REASON_* number, and asi_error() returns it as a message. Failures are listed below by
 * their reason, with the errno in parentheses.
 *
 * Every function that takes a pointer fails with ASI_REASON_NULL_POINTER (EINVAL) if that is NULL,
 * unless its description says otherwise. There is one exception: if the thread's last error came
 * from an asi_open() or asi_claim() that returned NULL, a NULL handle keeps that error. A program
 * can therefore pass on the result of those two unchecked, and still report why they failed.
 *
 * A slave's address is 1 to 31, or ASI_B() of that for a B slave. Address 0 is where new slaves
 * answer. A set of slaves is a uint64_t that has ASI_BIT() of each address. The structures and
 * constants that the functions use are declared and documented in <asi/asi.h>, which this header
 * includes.
 *
 * Threads may share a &struct asi. A &struct asi_claim is for one thread at a time, and only for
 * the process that made it.
 *
 * A time-out is in milliseconds. With 0 the function does not block, and with a negative value it
 * blocks without a limit. After a signal handler that has SA_RESTART, a wait continues until its
 * original deadline. After any other handler it fails with ASI_REASON_INTERRUPTED (EINTR). The
 * waits, which are asi_wait(), asi_events() and asi_exchange(), and the transfers are cancellation
 * points.
 */

/**
 * DOC: Errors
 *
 * Each thread has its own last error. A function that succeeds does not clear it, so it is
 * meaningful only after a failure.
 */

/**
 * asi_error() - Describe the thread's last error.
 *
 * Context: Makes no system call.
 *
 * Return: A message for people, without a final newline, or "" if nothing has failed yet. The
 * thread's next failure overwrites it. Its wording may change between versions, so programs should
 * test asi_reason() instead. This function does not fail.
 */
const char *asi_error(void);

/**
 * asi_reason() - Get the cause of the thread's last error.
 *
 * Context: Makes no system call.
 *
 * Return: An ASI_REASON_* value, which is ASI_REASON_NONE if nothing has failed yet. A newer kernel
 * may give a value that this header does not know. This function does not fail.
 */
int asi_reason(void);

/**
 * asi_culprit() - Get the address that the thread's last error is about.
 *
 * Context: Makes no system call.
 *
 * Return: The address, such as that of the slave which another program has claimed, or
 * ASI_ADDRESS_NONE if the error is not about one address. This function does not fail.
 */
int asi_culprit(void);

/**
 * asi_reason_name() - Get the short name of a reason.
 * @reason: An ASI_REASON_* value.
 *
 * Context: Makes no system call.
 *
 * Return: A constant string such as "claimed", which is the same in all versions and in the JSON of
 * asictl, or "unknown" for a reason that libasi does not know. This function does not fail.
 */
const char *asi_reason_name(int reason);

/**
 * asi_reason_message() - Get the message for a reason.
 * @reason: An ASI_REASON_* value.
 *
 * Context: Makes no system call.
 *
 * Return: A constant string for people. For a reason that libasi does not know, the string says so.
 * This function does not fail.
 */
const char *asi_reason_message(int reason);

/**
 * DOC: Addresses
 *
 * In text, an address is written as 7, 7A or 7B. The first two are the same address.
 */

/**
 * ASI_B() - Get the address of a B slave.
 * @number: The slave's number, from 1 to 31.
 *
 * Return: The address; for example, ASI_B(7) is that of 7B.
 */
#define ASI_B(number)	((number) | ASI_ADDRESS_B)

/**
 * asi_parse_address() - Convert text to an address.
 * @text: A number from 0 to 31, optionally followed by A or B in upper or lower case.
 *
 * Context: Makes no system call.
 *
 * Return: The address, or -1 with ASI_REASON_BAD_ADDRESS (EINVAL) if @text is NULL or is not an
 * address. 0B is not an address.
 */
int asi_parse_address(const char *text);

/**
 * asi_format_address() - Convert an address to text.
 * @address: The address. It is not checked.
 * @text: A buffer of at least 4 bytes, which receives a string such as "7" or "7B".
 *
 * Context: Makes no system call.
 *
 * Return: @text, or NULL if @text is NULL.
 */
char *asi_format_address(unsigned int address, char *text);

/**
 * DOC: Opening a master
 *
 * Each AS-i line has one master, with the device node /dev/asiN.
 */

/**
 * DOC: struct asi - An open master.
 *
 * The structure is opaque. asi_open() creates it, and asi_close() frees it.
 */
struct asi;

/**
 * define ASI_READ_ONLY - Flag for asi_open(): open the master for reading only.
 *
 * The handle can read inputs, events, the status and the configuration, and needs only read access
 * to the device node. It cannot claim slaves or change anything.
 */
#define ASI_READ_ONLY	1U

/**
 * asi_find() - Get the number of a master, without keeping it open.
 * @device: A master's name such as "asi0", the name or path of its device node, or the path of its
 *     directory in sysfs. A node stands for the master with its device number, whatever the file is
 *     called. NULL means the value of $ASI_DEVICE. If that is not set, or if the string is empty,
 *     the only master is meant.
 *
 * Context: Makes system calls to search /dev, /sys and /proc. It does not wait for the line.
 *
 * Return: The N of asiN, or -1 with one of these:
 *
 * * ASI_REASON_GONE (ENODEV): There is no such master, or the module is not loaded.
 * * ASI_REASON_INVALID (EINVAL): There are several masters and none was chosen, or the name can
 *   mean two of them.
 * * EACCES, with ASI_REASON_PERMISSION: The path cannot be reached or examined.
 */
int asi_find(const char *device);

/**
 * asi_open() - Open a master.
 * @device: The master, in any form that asi_find() accepts. It may be NULL.
 * @flags: 0, or ASI_READ_ONLY.
 *
 * This opens the device node and maps the inputs. It changes nothing on the line.
 *
 * Context: Makes system calls. It does not wait for the line.
 *
 * Return: A handle to be freed with asi_close(), or NULL with an error of asi_find(), open(2) or
 * mmap(2). The usual ones are:
 *
 * * ASI_REASON_GONE (ENODEV): There is no such master.
 * * ENOENT, with ASI_REASON_GONE: The master exists, but has no node in /dev.
 * * EACCES, with ASI_REASON_PERMISSION: The user may not open the node. It normally belongs to the
 *   group asi.
 * * ASI_REASON_INVALID (EINVAL): @flags has an unknown flag, or it is not clear which master is
 *   meant.
 * * ASI_REASON_TOO_MANY (EMFILE): The process has too many open files.
 * * ASI_REASON_NO_MEMORY (ENOMEM): Memory has run out.
 */
struct asi *asi_open(const char *device, unsigned int flags);

/**
 * asi_close() - Close a master and free its handle.
 * @asi: The handle. If it is NULL, nothing happens.
 *
 * Claims that were made through the handle stay valid until they are released.
 *
 * Context: Makes system calls. It does not wait for the line.
 *
 * Return: Nothing. This function does not fail, and leaves errno unchanged.
 */
void asi_close(struct asi *asi);

/**
 * asi_fd() - Get the file descriptor of a master, for poll(2) or for ioctls.
 * @asi: The master.
 *
 * The descriptor belongs to the handle, so do not close it. It is non-blocking and close-on-exec.
 * poll(2) reports POLLPRI when there is a snapshot newer than the one that asi_wait() last
 * returned, POLLIN when asi_events() has events, and POLLERR and POLLHUP when the master has been
 * removed.
 *
 * Context: Makes no system call.
 *
 * Return: The descriptor, or -1 if @asi is NULL.
 */
int asi_fd(const struct asi *asi);

/**
 * DOC: Inputs
 *
 * The kernel publishes a snapshot of all inputs, a &struct asi_inputs, after each cycle and after
 * each change of the line's state. Any number of programs can read the snapshots, and no claim is
 * needed for that.
 */

/**
 * asi_read() - Copy the newest snapshot.
 * @asi: The master.
 * @inputs: Receives the snapshot. All its values are from the same cycle.
 *
 * After the master has been removed, the last snapshot stays readable and has ASI_FLAG_GONE.
 *
 * Context: Makes no system call, and never blocks.
 *
 * Return: Nothing. If either pointer is NULL, the thread's last error is set. If only @asi is NULL,
 * @inputs is filled with invalid inputs and ASI_FLAG_GONE.
 */
void asi_read(const struct asi *asi, struct asi_inputs *inputs);

/**
 * asi_wait() - Wait for a new snapshot, and copy it.
 * @asi: The master.
 * @inputs: On entry, the snapshot that the program has already; zero it before the first call. On
 *     return, the newest snapshot, even if the call has failed.
 * @timeout_ms: The longest time to wait, or a negative value for no limit.
 *
 * The function returns at once if the newest snapshot is not the one in @inputs. A line that has
 * stopped produces no snapshots. The call then times out, and @inputs still shows the present state
 * of the line.
 *
 * Context: Makes a system call, and blocks for up to @timeout_ms.
 *
 * Return: 0, or -1 with one of these:
 *
 * * ASI_REASON_TIMEOUT (ETIMEDOUT): There was no new snapshot in time.
 * * ASI_REASON_INTERRUPTED (EINTR): A signal handler without SA_RESTART has run.
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 */
int asi_wait(struct asi *asi, struct asi_inputs *inputs, int timeout_ms);

/**
 * asi_watch() - Start queueing the changes of some slaves' inputs.
 * @asi: The master.
 * @slaves: The slaves whose input bits are watched. Changes of the line's phase are always queued.
 * @depth: The least number of events that the queue must have room for, up to ASI_WATCH_MAX_DEPTH,
 *     or 0 for ASI_WATCH_DEFAULT_DEPTH.
 *
 * With the queue, a program that is slower than the cycle still sees every change; asi_events()
 * reads it. Each handle has one queue. Calling this function again replaces @slaves, and keeps the
 * queue with its depth.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with one of these:
 *
 * * ASI_REASON_BAD_ADDRESS (EINVAL): @slaves includes address 0 or 0B.
 * * ASI_REASON_BAD_VALUE (EINVAL): @depth is too large.
 * * ASI_REASON_TOO_MANY (EMFILE): The master already has 32 queues for handles of this kind.
 *   Read-only and writable handles are counted separately.
 * * ASI_REASON_NO_MEMORY (ENOMEM): The queue could not be allocated.
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 */
int asi_watch(struct asi *asi, uint64_t slaves, unsigned int depth);

/**
 * asi_events() - Take input events from the queue.
 * @asi: A master on which asi_watch() has been called.
 * @events: Receives the events, oldest first.
 * @count: The number of elements in @events, at least 1.
 * @timeout_ms: The longest time to wait, or a negative value for no limit.
 *
 * An event of type ASI_EVENT_GAP means that the host has missed cycles, or that the queue was full.
 *
 * Context: Makes system calls, and blocks for up to @timeout_ms while the queue is empty.
 *
 * Return: The number of events, 0 if there were none in time, or -1 with one of these:
 *
 * * ENODATA, with ASI_REASON_INVALID: asi_watch() has not been called.
 * * ASI_REASON_INVALID (EINVAL): @count is 0.
 * * ASI_REASON_INTERRUPTED (EINTR): A signal handler without SA_RESTART has run.
 * * ASI_REASON_GONE (ENODEV): The master has been removed, and the queue is empty.
 */
int asi_events(struct asi *asi, struct asi_event *events, size_t count, int timeout_ms);

/**
 * asi_trace() - Start queueing each call on the wire, and each event of the line.
 * @asi: The master, which may be read-only.
 * @depth: The least number of records that the queue must have room for, up to
 *     ASI_TRACE_MAX_DEPTH, or 0 for ASI_TRACE_DEFAULT_DEPTH.
 * @watermark: The number of queued records from which on poll() reports POLLIN, or 0 for one.
 * @flags: 0, or ASI_OP_EVENTS_ONLY to leave the calls out.
 *
 * Wait for the returned descriptor with poll(), and take each &struct asi_trace_record from it with
 * read(), which fails with EAGAIN while the queue is empty. The trace ends when the descriptor is
 * closed, and not with asi_close().
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: A new file descriptor, or -1 with one of these:
 *
 * * ASI_REASON_UNSUPPORTED (EOPNOTSUPP): The master lacks ASI_CAP_TRACE, and @flags is 0. With
 *   ENOTTY, the running module is too old for any trace.
 * * ASI_REASON_BAD_VALUE (EINVAL): @depth or @watermark is too large.
 * * ASI_REASON_INVALID (EINVAL): @flags has another flag.
 * * ASI_REASON_TOO_MANY (EMFILE): The master already has eight traces with these @flags.
 * * ASI_REASON_NO_MEMORY (ENOMEM): The queue could not be allocated.
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 */
int asi_trace(struct asi *asi, unsigned int depth, unsigned int watermark, unsigned int flags);

/**
 * DOC: Outputs
 *
 * To drive a slave's outputs, a program claims the slave. It then changes asi_outputs(), and
 * commits them with asi_commit() or asi_exchange(). Each commit feeds the claim's watchdog, which
 * the first commit starts.
 *
 * The slaves get their fail-safe values when the claim is released, when the program ends in any
 * way, and when the watchdog expires; the claim has then tripped. A claimed slave that was away is
 * held: it gets its fail-safe values until the program calls asi_claim_acknowledge().
 */

/**
 * DOC: struct asi_claim - The right to drive the outputs of some slaves.
 *
 * The structure is opaque. asi_claim() creates it, and asi_release() frees it.
 */
struct asi_claim;

/**
 * asi_claim() - Claim the outputs of some slaves.
 * @asi: A master that was opened without ASI_READ_ONLY.
 * @slaves: The slaves. They need not be connected yet.
 * @watchdog_ms: The longest time between two commits, from ASI_WATCHDOG_MIN_MS to
 *     ASI_WATCHDOG_MAX_MS, or 0 for ASI_WATCHDOG_DEFAULT_MS.
 * @flags: 0, or ASI_OP_AUTO_RESUME. With that flag, a slave that comes back gets its outputs at
 *     once instead of being held.
 *
 * The slaves keep their fail-safe values until the first commit. If some of them belong to a claim
 * that has tripped, or whose process ended before its first commit, that claim is revoked.
 *
 * Context: Makes system calls. It does not wait for the line.
 *
 * Return: A claim to be freed with asi_release(), or NULL with one of these:
 *
 * * ASI_REASON_CLAIMED (EBUSY): One of the slaves is in another claim; asi_culprit() returns its
 *   address.
 * * ASI_REASON_NO_OUTPUTS (EROFS): The master does not offer outputs; see ASI_FLAG_NO_OUTPUTS.
 * * ASI_REASON_BAD_ADDRESS (EINVAL): @slaves is empty, or includes address 0 or 0B.
 * * ASI_REASON_BAD_VALUE (EINVAL): @watchdog_ms is out of range.
 * * ASI_REASON_INVALID (EINVAL): @flags has an unknown flag.
 * * ASI_REASON_PERMISSION (EPERM): The master was opened with ASI_READ_ONLY.
 * * ASI_REASON_TOO_MANY (EMFILE): The process has too many open files.
 * * ASI_REASON_NO_MEMORY (ENOMEM): Memory has run out.
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 */
struct asi_claim *asi_claim(struct asi *asi, uint64_t slaves, unsigned int watchdog_ms,
			    unsigned int flags);

/**
 * asi_release() - Give up a claim, and free it.
 * @claim: The claim. If it is NULL, nothing happens.
 *
 * The slaves get their fail-safe values. In a forked child this only frees the child's copy, and
 * the parent's outputs stay as they are.
 *
 * Context: Makes system calls. It does not wait until the fail-safe values have reached the slaves.
 *
 * Return: Nothing. This function does not fail, and leaves errno unchanged.
 */
void asi_release(struct asi_claim *claim);

/**
 * asi_claim_fd() - Get the file descriptor of a claim, for poll(2).
 * @claim: The claim.
 *
 * The descriptor belongs to the claim, so do not close it. poll(2) reports POLLPRI when there is a
 * snapshot newer than the one that asi_exchange() last returned, and POLLERR and POLLHUP when the
 * master has been removed.
 *
 * Context: Makes no system call.
 *
 * Return: The descriptor, or -1 if @claim is NULL.
 */
int asi_claim_fd(const struct asi_claim *claim);

/**
 * asi_outputs() - Get the outputs that the next commit will send.
 * @claim: The claim.
 *
 * The program changes this structure in place; a bit of 1 is on. The values start as zero, and stay
 * until the program changes them. They reach the slaves only when they are committed. Values for
 * slaves outside the claim are ignored.
 *
 * Context: Makes no system call.
 *
 * Return: A pointer that is valid until asi_release(), or NULL if @claim is NULL.
 */
struct asi_outputs *asi_outputs(struct asi_claim *claim);

/**
 * asi_commit() - Commit the outputs, and feed the watchdog.
 * @claim: The claim.
 *
 * The kernel takes all the outputs of the commit together, at its next interrupt from the card.
 * This function does not notice that the claim has tripped or been revoked; asi_claim_read() shows
 * that.
 *
 * Context: Makes no system call, and never blocks.
 *
 * Return: The number of the commit, which is never 0. asi_claim_read() reports that number once the
 * commit has been sent. The result is 0 if @claim is NULL, and 0 with ASI_REASON_FORKED (EBADF) in
 * a forked child.
 */
uint32_t asi_commit(struct asi_claim *claim);

/**
 * asi_exchange() - Commit the outputs for the very next cycle, and wait for new inputs.
 * @claim: The claim.
 * @inputs: On entry, the snapshot that the program has already; zero it before the first call. On
 *     return, the newest snapshot, even if the call has failed. If @claim is NULL or belongs to the
 *     parent process, it gets invalid inputs and ASI_FLAG_GONE.
 * @timeout_ms: The longest time to wait, or a negative value for no limit. Keep it shorter than the
 *     watchdog, or the claim trips whenever the line stops.
 *
 * This is the usual body of a control loop. Unlike asi_commit(), it passes the outputs to the card
 * before the next cycle. It then waits like asi_wait(). If the loop is quick enough, the card waits
 * for its next call; see ASI_OPTION_HOST_WAIT_US.
 *
 * Context: Makes a system call, and blocks for up to @timeout_ms. If a slave has the fail-safe
 * setting hold, it may block briefly beyond that, until the driver has passed the outputs to the
 * card.
 *
 * Return: 0, or -1 with one of these:
 *
 * * ASI_REASON_TIMEOUT (ETIMEDOUT): There was no new snapshot in time, for example because the line
 *   has stopped. The commit has counted, and the loop can continue.
 * * ASI_REASON_INTERRUPTED (EINTR): A signal handler without SA_RESTART has run. The commit has
 *   counted.
 * * ASI_REASON_TRIPPED (ECANCELED): The watchdog has expired. The call fails at once, until
 *   asi_claim_acknowledge() is called.
 * * ASI_REASON_REVOKED (EIDRM): Another claim has taken over slaves of this one. Release it, and
 *   claim again.
 * * ASI_REASON_FORKED (EBADF): The claim belongs to the parent process.
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 */
int asi_exchange(struct asi_claim *claim, struct asi_inputs *inputs, int timeout_ms);

/**
 * asi_claim_read() - Get the state of a claim.
 * @claim: The claim.
 * @status: Receives the claim's state, its held slaves, and the newest commit that has been sent,
 *     with the cycle in which it was.
 *
 * Context: Makes no system call, and never blocks.
 *
 * Return: Nothing. If @claim is NULL or, with ASI_REASON_FORKED (EBADF), belongs to the parent
 * process, the thread's last error is set and @status has the state ASI_CLAIM_RELEASED.
 */
void asi_claim_read(const struct asi_claim *claim, struct asi_claim_status *status);

/**
 * asi_claim_acknowledge() - Let a claim's outputs reach its slaves again after a fault.
 * @claim: The claim.
 *
 * Held slaves that are active again get the last commit at once. So commit outputs that are safe to
 * restart with before you call this. Slaves that are still away stay held.
 *
 * If the claim has tripped, everything committed so far is discarded. The slaves keep their
 * fail-safe values until the next commit, which also starts the watchdog again.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, also if there was nothing to acknowledge, or -1 with one of these:
 *
 * * ASI_REASON_REVOKED (EIDRM): Another claim has taken over slaves of this one.
 * * ASI_REASON_FORKED (EBADF): The claim belongs to the parent process.
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 */
int asi_claim_acknowledge(struct asi_claim *claim);

/**
 * DOC: Points by name
 *
 * A point is one bit or one channel of a slave. A program looks each of its points up once, and
 * gets a handle, with which it reads or writes the point in every cycle. These are the ways to name
 * a point:
 *
 * * ``Door``: The name that the point has been given, such as with ``asictl name --input``.
 * * ``5B.2`` or ``Gate.2``: A bit, after the address or name of its slave.
 * * ``4:0`` or ``Height:0``: A channel.
 * * ``5B`` or ``Gate``: All the bits of a slave together.
 *
 * The case of ASCII letters does not matter. Other letters must be exactly as in the name. A handle
 * keeps its address and bit if the names change later.
 */

/**
 * enum asi_point_flag - What a &struct asi_point stands for.
 * @ASI_POINT_IS_FOUND: The handle was filled in by a lookup that succeeded.
 * @ASI_POINT_IS_OUTPUT: It is an output, and not an input.
 * @ASI_POINT_IS_CHANNEL: It is a channel, and not one or more bits.
 * @ASI_POINT_IS_UNSIGNED: The channel is transparent, and has values from 0 to 65535. Other
 *     channels have values from -32768 to 32767. That includes the channels of a CTT2 slave that
 *     was neither active nor projected with its identity when it was looked up.
 */
enum asi_point_flag {
	ASI_POINT_IS_FOUND	= 1 << 0,
	ASI_POINT_IS_OUTPUT	= 1 << 1,
	ASI_POINT_IS_CHANNEL	= 1 << 2,
	ASI_POINT_IS_UNSIGNED	= 1 << 3,
};

/**
 * struct asi_point - A handle of a point. Programs may read and copy it, and need not free it.
 * @address: The slave's address, which a program needs for asi_claim().
 * @index: The number of the bit or channel, or 0 for all the bits.
 * @mask: The bits of the slave that belong to the point, or 0 for a channel.
 * @flags: Any of &enum asi_point_flag.
 * @reserved: Reserved.
 */
struct asi_point {
	uint8_t address;
	uint8_t index;
	uint8_t mask;
	uint8_t flags;
	uint8_t reserved[4];
};

/**
 * asi_find_slave() - Get the address of a slave from its name.
 * @asi: The master.
 * @name: The slave's name, or its address as text.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: The address, or -1 with one of these:
 *
 * * ASI_REASON_UNKNOWN_NAME (ENOENT): No slave has that name.
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 */
int asi_find_slave(struct asi *asi, const char *name);

/**
 * asi_find_input() - Get a handle with which to read an input.
 * @asi: The master.
 * @name: The input, named in one of the four ways.
 * @point: Receives the handle. After a failure it is a handle that never has a valid value.
 *
 * The slave need not be connected yet.
 *
 * Context: Makes system calls. It does not wait for the line.
 *
 * Return: 0, or -1 with one of these:
 *
 * * ASI_REASON_UNKNOWN_NAME (ENOENT): No slave or point has that name.
 * * ASI_REASON_AMBIGUOUS_NAME (EINVAL): The name has two meanings, for example because one slave is
 *   called B1 and another B1.2.
 * * ASI_REASON_NO_POINT (ENXIO): It is the name of an output, or the slave has no such input. That
 *   is judged by the slave if it is active, and otherwise by its projection.
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 */
int asi_find_input(struct asi *asi, const char *name, struct asi_point *point);

/**
 * asi_find_output() - Get a handle with which to write an output.
 * @asi: The master.
 * @name: The output, named in one of the four ways.
 * @point: Receives the handle. After a failure it is a handle that cannot be written.
 *
 * This claims nothing. The program passes ASI_BIT() of the handle's address to asi_claim().
 *
 * Context: Makes system calls. It does not wait for the line.
 *
 * Return: 0, or -1 with an error as for asi_find_input().
 */
int asi_find_output(struct asi *asi, const char *name, struct asi_point *point);

/**
 * asi_point_read() - Get the value of an input from a snapshot, and whether it is valid.
 * @inputs: The snapshot.
 * @point: A handle from asi_find_input().
 * @value: Receives the value, or 0 if that is not valid. A single bit is 0 or 1.
 *
 * Context: Makes no system call, and never blocks.
 *
 * Return: 1 if the value is valid, and otherwise 0. So that the result can be used as a condition,
 * it is 0 after a mistake too. The thread's last error is then set: to ASI_REASON_NO_POINT (ENXIO)
 * if @point is not the handle of an input.
 */
int asi_point_read(const struct asi_inputs *inputs, const struct asi_point *point, int *value);

/**
 * asi_point_write() - Change one output in asi_outputs(), for the next commit.
 * @claim: The claim.
 * @point: A handle from asi_find_output().
 * @value: The new value. A single bit is 0 or 1.
 *
 * Context: Makes no system call, and never blocks.
 *
 * Return: 0, or -1 with one of these, and then nothing has changed:
 *
 * * ASI_REASON_NOT_CLAIMED (EACCES): The slave is not one of the claim's.
 * * ASI_REASON_BAD_VALUE (EINVAL): @value does not fit the point.
 * * ASI_REASON_NO_POINT (ENXIO): @point is not the handle of an output.
 */
int asi_point_write(struct asi_claim *claim, const struct asi_point *point, int value);

/**
 * DOC: Operations
 *
 * Each of the remaining functions makes one ioctl. Besides the errors in its own description, each
 * can fail with these common errors:
 *
 * * ASI_REASON_GONE (ENODEV): The master has been removed.
 * * ASI_REASON_INVALID (EINVAL): A flag or field is not one that the operation takes, or a reserved
 *   member of a structure is not zero.
 * * ASI_REASON_UNSUPPORTED (EOPNOTSUPP): This master cannot do what was asked.
 * * ASI_REASON_NO_MEMORY (ENOMEM): The kernel has run out of memory.
 *
 * All but the asi_get functions need a handle that was opened without ASI_READ_ONLY, and have more
 * common errors:
 *
 * * ASI_REASON_PERMISSION (EPERM): The handle is read-only, or ASI_OP_FORCE was needed and the
 *   process lacks CAP_NET_ADMIN.
 * * ASI_REASON_CLAIMED (EBUSY): The operation would disturb a claimed slave, whose address
 *   asi_culprit() returns. Claims made through the same handle do not count. ASI_OP_FORCE overrides
 *   this, where the function takes it.
 * * ASI_REASON_MASTER_FAULT (EIO): The operation needs the master's hardware, which does not
 *   respond.
 * * ASI_REASON_MASTER_REFUSED (EREMOTEIO): A gateway has refused, without giving a reason.
 * * ASI_REASON_TIMEOUT (ETIMEDOUT): The line did not carry out the operation in time.
 *
 * Operations that change something run one at a time on each master, so each may block until an
 * earlier one has finished. A signal handler does not interrupt them. Transfers are the exception
 * to both rules.
 */

/**
 * DOC: Status and counters
 *
 * These functions can fail with the common errors of all operations.
 */

/**
 * asi_get_info() - Get the facts about a master that never change.
 * @asi: The master.
 * @info: Receives the master's capabilities, driver, serial number, line number and parent device.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error.
 */
int asi_get_info(struct asi *asi, struct asi_info *info);

/**
 * asi_get_status() - Get the state of the line.
 * @asi: The master.
 * @status: Receives the phase, mode, flags, lists of slaves, cycle times and last fault, all from
 *     the same moment.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error.
 */
int asi_get_status(struct asi *asi, struct asi_status *status);

/**
 * asi_get_slave() - Get what is known about one address.
 * @asi: The master.
 * @address: The address, which may be 0. No slave need be connected there.
 * @info: Receives the address's configuration, the detected slave's codes, parameter and data, the
 *     reason why it is not active, and the process that has claimed it.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error or with ASI_REASON_BAD_ADDRESS (EINVAL) if @address is not
 * an address.
 */
int asi_get_slave(struct asi *asi, unsigned int address, struct asi_slave_info *info);

/**
 * asi_get_counters() - Get the counters of a slave or of the line.
 * @asi: The master.
 * @address: An address, or ASI_ADDRESS_NONE for the whole line.
 * @counters: Receives the counters. Reading does not clear them.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error or with ASI_REASON_BAD_ADDRESS (EINVAL) if @address is
 * neither of those.
 */
int asi_get_counters(struct asi *asi, unsigned int address, struct asi_counters *counters);

/**
 * asi_get_supply() - Get the voltage and the symmetry of the line.
 * @asi: The master.
 * @supply: Receives the values. Its op.fields has ASI_FIELD_VOLTAGE and ASI_FIELD_SYMMETRY for
 *     those that were measured, which depends on the master and its options.
 *
 * Context: Makes a system call. It blocks while the master measures, unless there is a measurement
 * from the last 100 ms.
 *
 * Return: 0, or -1 with a common error or one of these:
 *
 * * ASI_REASON_UNSUPPORTED (EOPNOTSUPP): The master can measure neither value.
 * * ASI_REASON_MASTER_FAULT (EIO): The master's hardware does not respond.
 */
int asi_get_supply(struct asi *asi, struct asi_supply *supply);

/**
 * asi_reset_counters() - Reset counters to zero.
 * @asi: The master.
 * @slaves: The slaves whose counters are reset, and which are removed from the LCS, the list of
 *     slaves that have had errors. 0 means all slaves, and also resets the line's counters, its
 *     shortest and longest cycle time, and its last fault.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error or with ASI_REASON_BAD_ADDRESS (EINVAL) if @slaves includes
 * address 0 or 0B.
 */
int asi_reset_counters(struct asi *asi, uint64_t slaves);

/**
 * DOC: Configuration
 *
 * The configuration of a line consists of its mode, its options, and for each address the
 * projection, parameter, fail-safe setting and name, and the names of its points. The projection
 * says which type of slave is expected there. The kernel does not keep the configuration over a
 * reboot.
 *
 * A function that changes the configuration checks the whole result, and applies all of the change
 * or nothing. If nothing differs, the line is not disturbed. Besides the common errors of all
 * operations, it can fail with these configuration errors. Where one is about a slave,
 * asi_culprit() returns the address.
 *
 * * ASI_REASON_BAD_VALUE (EINVAL): A value is out of range.
 * * ASI_REASON_BAD_ADDRESS (EINVAL): An address, or a set of slaves, includes 0 or 0B.
 * * ASI_REASON_BAD_NAME (EINVAL): A name looks like an address or a point, begins or ends with a
 *   space, is not printable UTF-8, or contains a comma, a semicolon or a double quote.
 * * ASI_REASON_NAME_TAKEN (EEXIST): Two slaves or points have the same name.
 * * ASI_REASON_NO_PROFILE (EINVAL): A projected address has no codes.
 * * ASI_REASON_NOT_AB (EINVAL): A slave that is not an A/B slave is projected at a B address.
 * * ASI_REASON_TWIN_STANDARD (EADDRINUSE): A B slave is projected at the same number as a standard
 *   slave.
 * * ASI_REASON_AB_VALUE (EINVAL): The parameter of an A/B slave is from 8 to 14.
 * * ASI_REASON_NOT_PROJECTED (ENOENT): A slave that is not projected has a fail-safe setting other
 *   than off.
 * * ASI_REASON_SLAVE_0_PRESENT (EBUSY): The line cannot enter protected mode while a slave is at
 *   address 0.
 * * ASI_REASON_CONFIG_CHANGED (EAGAIN): The configuration of a gateway was changed at the gateway
 *   itself meanwhile. Read it, and try again.
 * * ASI_REASON_WRONG_MODE (EBUSY): A gateway accepts this change only in configuration mode.
 * * ASI_REASON_PARTIAL (EIO): A gateway has taken only a part of the change. This is the one
 *   exception to all or nothing.
 */

/**
 * asi_get_config() - Get the configuration, apart from the names of points.
 * @asi: The master.
 * @config: Receives the configuration.
 * @flags: 0, or ASI_OP_DEFAULTS to get the configuration that this master has when it is new.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error.
 */
int asi_get_config(struct asi *asi, struct asi_config *config, unsigned int flags);

/**
 * asi_set_config() - Replace the configuration, and keep the names of points.
 * @asi: The master.
 * @config: The new configuration. Start from the result of asi_get_config().
 * @flags: The flags of asi_set_mode(), and ASI_OP_PARAMETERS. With the latter, a slave whose
 *     parameter was written but not stored gets its projected parameter again.
 *
 * This works in both modes, and does not bring the line online. New parameters and fail-safe values
 * are sent to the slaves at once. The line may restart if it enters protected mode or if the
 * projection changes.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error or a configuration error.
 */
int asi_set_config(struct asi *asi, const struct asi_config *config, unsigned int flags);

/**
 * asi_set_config_and_names() - Replace the configuration and the names of all points together.
 * @asi: The master.
 * @config: The new configuration.
 * @names: The new names.
 * @flags: The flags of asi_set_config().
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error or a configuration error.
 */
int asi_set_config_and_names(struct asi *asi, const struct asi_config *config,
			     const struct asi_point_names *names, unsigned int flags);

/**
 * asi_get_points() - Get which points a slave has, and their names.
 * @asi: The master.
 * @address: The slave's address. No slave need be connected there.
 * @points: Receives the points, and the list of all addresses that have named points.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error or with ASI_REASON_BAD_ADDRESS (EINVAL) if @address is not
 * that of a slave.
 */
int asi_get_points(struct asi *asi, unsigned int address, struct asi_points *points);

/**
 * asi_name_point() - Give one bit or channel a name.
 * @asi: The master.
 * @address: The slave's address.
 * @number: Which point: an &enum asi_point_number, plus the number of the bit or channel.
 * @name: The name, or the empty string to remove it.
 *
 * This works in both modes, and does not disturb the slave.
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error or a configuration error.
 */
int asi_name_point(struct asi *asi, unsigned int address, unsigned int number, const char *name);

/**
 * asi_get_options() - Get the options that are in force.
 * @asi: The master.
 * @options: Receives the value of each &enum asi_option, and the LOS.
 *
 * On a simulated line, ASI_OPTION_PROVISIONAL_PROFILES is 1 here by default, although it is 0 in
 * the result of asi_get_config().
 *
 * Context: Makes a system call. It does not wait for the line.
 *
 * Return: 0, or -1 with a common error.
 */
int asi_get_options(struct asi *asi, struct asi_options *options);

/**
 * asi_set_option() - Change one option.
 * @asi: The master.
 * @option: An &enum asi_option.
 * @value: The new value: 0 or 1, unless the description of the option gives a range.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error or a configuration error, in particular:
 *
 * * ASI_REASON_INVALID (EINVAL): There is no such option.
 * * ASI_REASON_BAD_VALUE (EINVAL): @value is out of range.
 * * ASI_REASON_UNSUPPORTED (EOPNOTSUPP): The master lacks the capability that the option needs, or
 *   ASI_OPTION_RESTART_ON_PROTECT is switched off on a master that has to restart.
 */
int asi_set_option(struct asi *asi, unsigned int option, uint32_t value, unsigned int flags);

/**
 * asi_set_los() - Set the addresses at which a configuration error takes the line offline.
 * @asi: The master.
 * @los: The new list of offline slaves (LOS), or 0 for none.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * The list takes effect in protected mode. After such an LOS trip, the line stays offline until
 * asi_acknowledge() is called.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error or a configuration error.
 */
int asi_set_los(struct asi *asi, uint64_t los, unsigned int flags);

/**
 * asi_set_mode() - Switch between configuration mode and protected mode.
 * @asi: The master.
 * @mode: ASI_MODE_CONFIGURATION, which activates every slave that is found, or ASI_MODE_PROTECTED,
 *     which activates only projected slaves of the right type.
 * @flags: 0 or ASI_OP_FORCE, and optionally either ASI_OP_RESTART or ASI_OP_NO_RESTART.
 *
 * Entering protected mode restarts the line if ASI_OPTION_RESTART_ON_PROTECT is set. ASI_OP_RESTART
 * and ASI_OP_NO_RESTART override that option.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error or a configuration error, in particular:
 *
 * * ASI_REASON_BAD_VALUE (EINVAL): There is no such mode.
 * * ASI_REASON_SLAVE_0_PRESENT (EBUSY): A slave is at address 0.
 * * ASI_REASON_UNSUPPORTED (EOPNOTSUPP): ASI_OP_NO_RESTART was given, but this master has to
 *   restart.
 */
int asi_set_mode(struct asi *asi, unsigned int mode, unsigned int flags);

/**
 * asi_set_slave() - Change a part of one address's configuration.
 * @asi: The master.
 * @address: The slave's address.
 * @config: The new values. Only those that @fields selects are used.
 * @fields: Any of the bits of &enum asi_slave_field.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * If the codes change, the fail-safe setting and the identity are cleared unless they are given
 * too. The fail-safe setting is also cleared when the address stops being projected.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error, a configuration error, or ASI_REASON_WRONG_MODE (EBUSY) if
 * @fields selects the codes, the identity, the waived checks or whether the slave is projected, and
 * the line is in protected mode.
 */
int asi_set_slave(struct asi *asi, unsigned int address, const struct asi_slave_config *config,
		  unsigned int fields, unsigned int flags);

/**
 * asi_set_lps() - Set which addresses are projected.
 * @asi: The master.
 * @lps: The new list of projected slaves (LPS). Each of its addresses must have codes already.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * Addresses that are not in @lps lose their fail-safe setting.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error, a configuration error, or ASI_REASON_WRONG_MODE (EBUSY) if
 * the line is in protected mode.
 */
int asi_set_lps(struct asi *asi, uint64_t lps, unsigned int flags);

/**
 * asi_adopt() - Project exactly the slaves that are connected.
 * @asi: The master.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * Each detected slave is projected with its codes and its identity, and with no check waived. All
 * other addresses stop being projected.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error, a configuration error, or one of these:
 *
 * * ASI_REASON_WRONG_MODE (EBUSY): The line is in protected mode.
 * * ASI_REASON_OFFLINE (ENETDOWN), ASI_REASON_POWER_FAIL (ENETDOWN) or
 *   ASI_REASON_LOS_TRIPPED (ENETDOWN): The line is not running.
 * * ASI_REASON_SLAVE_0_PRESENT (EBUSY): A slave is at address 0.
 * * ASI_REASON_DUPLICATE (EADDRINUSE): Two slaves answer at one address.
 */
int asi_adopt(struct asi *asi, unsigned int flags);

/**
 * asi_store_parameters() - Make each slave's current parameter its projected one.
 * @asi: The master.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, or -1 with a common error or a configuration error.
 */
int asi_store_parameters(struct asi *asi);

/**
 * DOC: Starting and stopping the line
 *
 * These functions can fail with the common errors of all operations.
 */

/**
 * asi_online() - Start the line.
 * @asi: The master.
 *
 * Slaves get their parameters and fail-safe values as they become active. The outputs of a claim
 * can go out at once, if it was made while the line was offline or has ASI_OP_AUTO_RESUME.
 *
 * Context: Makes a system call. It blocks until the line is in normal operation, has been searched
 * without finding a slave, or is waiting for power or for a claim.
 *
 * Return: 0 in all those cases, or -1 with a common error or with ASI_REASON_LOS_TRIPPED (ENETDOWN)
 * if a configuration error has taken the line offline.
 */
int asi_online(struct asi *asi);

/**
 * asi_offline() - Give the slaves their fail-safe values, and stop the line.
 * @asi: The master.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * The master then sends nothing more. A slave with a watchdog switches its outputs off, and one
 * without keeps its fail-safe values. This also ends a pause.
 *
 * Context: Makes a system call, and blocks until the slaves have their fail-safe values.
 *
 * Return: 0, or -1 with a common error, such as ASI_REASON_CLAIMED (EBUSY) if another program has
 * claimed an active slave.
 */
int asi_offline(struct asi *asi, unsigned int flags);

/**
 * asi_pause() - Give the slaves their fail-safe values, and pause data exchange.
 * @asi: The master.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * The master keeps detecting which slaves are connected.
 *
 * Context: Makes a system call, and blocks until the slaves have their fail-safe values.
 *
 * Return: 0, or -1 with a common error or with ASI_REASON_OFFLINE (ENETDOWN) if the line has not
 * been started.
 */
int asi_pause(struct asi *asi, unsigned int flags);

/**
 * asi_resume() - End a pause.
 * @asi: The master.
 *
 * The slaves get their parameters again. The outputs of running claims return at once, without an
 * acknowledgment.
 *
 * Context: Makes a system call, and blocks until the line has followed the change.
 *
 * Return: 0, also if the line was not paused, or -1 with a common error or with
 * ASI_REASON_OFFLINE (ENETDOWN) if the line has not been started.
 */
int asi_resume(struct asi *asi);

/**
 * asi_acknowledge() - Restart a line that a configuration error took offline.
 * @asi: The master.
 *
 * This ends an LOS trip. It does not acknowledge any claim: held slaves stay held until their
 * program calls asi_claim_acknowledge().
 *
 * Context: Makes a system call. If there was an LOS trip, it blocks like asi_online().
 *
 * Return: 0, also if there was no LOS trip, or -1 with a common error or with
 * ASI_REASON_LOS_TRIPPED (ENETDOWN) if the configuration error is still there.
 */
int asi_acknowledge(struct asi *asi);

/**
 * DOC: Managing slaves
 *
 * These functions send calls to single slaves, and can fail with the common errors of all
 * operations. If they need a running line and it has stopped, they fail with
 * ASI_REASON_OFFLINE (ENETDOWN), ASI_REASON_POWER_FAIL (ENETDOWN) or
 * ASI_REASON_LOS_TRIPPED (ENETDOWN).
 */

/**
 * define ASI_PARAMETER_PENDING - Result of asi_write_parameter(): the slave is not active.
 *
 * The kernel keeps the parameter, and sends it when the slave becomes active. The value is
 * positive, and larger than any echo.
 */
#define ASI_PARAMETER_PENDING	0x100

/**
 * asi_write_parameter() - Send a parameter to a slave.
 * @asi: The master.
 * @address: The slave's address.
 * @value: 0 to 15. For an A/B slave it is 0 to 7, or 15 for all ones.
 * @flags: Any of ASI_OP_FORCE and ASI_OP_STORE. The latter also makes @value the projected
 *     parameter.
 *
 * Context: Makes a system call. If the slave is active, it blocks until the slave has answered.
 *
 * Return: The slave's echo, which is from 0 to 15 and may differ from @value; ASI_PARAMETER_PENDING
 * if the slave is not active; or -1 with a common error or one of these:
 *
 * * ASI_REASON_BAD_ADDRESS (EINVAL): @address is not that of a slave.
 * * ASI_REASON_BAD_VALUE (EINVAL) or ASI_REASON_AB_VALUE (EINVAL): @value is out of range for this
 *   slave, or is one that an S-7.4 slave reserves for its transfers.
 * * ASI_REASON_BUSY (EBUSY): The slave is in a transfer, or is still being activated.
 * * ASI_REASON_NO_REPLY (ENXIO) or ASI_REASON_BAD_REPLY (EBADMSG): The slave did not answer, or its
 *   answer was garbled.
 * * ASI_REASON_PARTIAL (EIO): The slave has the value, but a gateway has failed to store it.
 */
int asi_write_parameter(struct asi *asi, unsigned int address, unsigned int value,
			unsigned int flags);

/**
 * asi_set_address() - Give a slave another address, and verify that.
 * @asi: The master.
 * @address: The slave's present address, which is 0 for a new slave.
 * @new_address: Its new address, or ASI_ADDRESS_NONE for the lowest one that is not detected,
 *     projected or claimed.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * The slave is moved by way of address 0. If a step fails, it is moved back where that is possible.
 * The configuration does not move with the slave: it gets the parameter and the fail-safe values of
 * its new address.
 *
 * Context: Makes a system call, and blocks until the slave has stored the address. It needs a
 * running line.
 *
 * Return: The new address, or -1 with a common error or one of these:
 *
 * * ASI_REASON_BAD_ADDRESS (EINVAL): One of the two is not an address.
 * * ASI_REASON_NO_SLAVE (ENXIO), ASI_REASON_BAD_REPLY (EBADMSG) or
 *   ASI_REASON_DUPLICATE (EADDRINUSE): No slave answers at @address, its answer is garbled, or two
 *   slaves answer.
 * * ASI_REASON_SLAVE_0_PRESENT (EBUSY): Another slave is at address 0.
 * * ASI_REASON_ADDRESS_TAKEN (EADDRINUSE) or ASI_REASON_NO_FREE_ADDRESS (EADDRNOTAVAIL): A slave is
 *   at @new_address already, or no address is free.
 * * ASI_REASON_NOT_AB (EINVAL): Only an A/B slave can have a B address.
 * * ASI_REASON_TWIN_STANDARD (EADDRINUSE) or ASI_REASON_TWIN_TAKEN (EADDRINUSE): A standard slave
 *   and a B slave would share a number.
 * * ASI_REASON_DELETE_FAILED (EIO), ASI_REASON_ASSIGN_FAILED (EIO),
 *   ASI_REASON_ID1_READ_FAILED (EIO), ASI_REASON_ID1_WRITE_FAILED (EIO) or
 *   ASI_REASON_ID1_WRONG (EIO): The slave did not carry out that step.
 * * ASI_REASON_LOST_AT_0 (EIO), ASI_REASON_LOST_AFTER_ID1 (EIO) or ASI_REASON_LOST_AT_NEW (EIO):
 *   The slave stopped answering after that step.
 * * ASI_REASON_ADDRESS_TEMPORARY (EIO), ASI_REASON_ID1_TEMPORARY (EIO) or
 *   ASI_REASON_STATUS_FAILED (EIO): The slave has moved, but it will forget that without power, or
 *   it does not say whether it will.
 */
int asi_set_address(struct asi *asi, unsigned int address, unsigned int new_address,
		    unsigned int flags);

/**
 * asi_write_id1() - Write a slave's extended ID code 1, and verify that.
 * @asi: The master.
 * @address: The slave's address.
 * @value: 0 to 15, or 0 to 7 for an A/B slave.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * A slave accepts ID1 only at address 0, so it is moved there and back.
 *
 * Context: Makes a system call, and blocks until the slave has stored the code. It needs a running
 * line.
 *
 * Return: 0, or -1 with an error of asi_set_address() or one of these:
 *
 * * ASI_REASON_BAD_VALUE (EINVAL) or ASI_REASON_AB_VALUE (EINVAL): @value is out of range for this
 *   slave.
 * * ASI_REASON_NO_EXTENDED_ID (EINVAL): The slave is too old to have an ID1.
 * * ASI_REASON_WRONG_MODE (EBUSY): A gateway is in protected mode with automatic addressing, and
 *   would move the slave back by itself.
 */
int asi_write_id1(struct asi *asi, unsigned int address, unsigned int value, unsigned int flags);

/**
 * asi_master_call() - Send a single master call, for diagnosis.
 * @asi: The master.
 * @call: An &enum asi_call_type.
 * @address: The address to call, or 0 for a broadcast.
 * @value: The parameter for ASI_CALL_WRITE_PARAMETER, and otherwise 0.
 * @flags: 0, or ASI_OP_FORCE.
 *
 * Context: Makes a system call, and blocks until the call has been answered or has failed. It works
 * while the line is offline, but needs the line to have power.
 *
 * Return: The slave's reply, from 0 to 15; 0 for a broadcast, which has no reply; or -1 with a
 * common error or one of these:
 *
 * * ASI_REASON_UNSUPPORTED (EOPNOTSUPP): The master lacks ASI_CAP_CALLS.
 * * ASI_REASON_FORBIDDEN_CALL (EINVAL): The call would drive outputs, or change an address or ID1
 *   without verifying it. That applies to ASI_CALL_DATA, ASI_CALL_ASSIGN_ADDRESS and
 *   ASI_CALL_WRITE_ID1, and at address 0 to ASI_CALL_WRITE_PARAMETER and ASI_CALL_DELETE_ADDRESS.
 * * ASI_REASON_BAD_ADDRESS (EINVAL) or ASI_REASON_BAD_VALUE (EINVAL): @address, @call or @value is
 *   out of range.
 * * ASI_REASON_NO_REPLY (ENXIO) or ASI_REASON_BAD_REPLY (EBADMSG): No slave answered, or the answer
 *   was garbled.
 * * ASI_REASON_SLAVE_0_PRESENT (EBUSY): An address cannot be deleted while another slave is at
 *   address 0.
 * * ASI_REASON_AB_VALUE (EINVAL), ASI_REASON_BUSY (EBUSY) or ASI_REASON_DUPLICATE (EADDRINUSE): The
 *   parameter does not suit an A/B slave, the slave is in a transfer or being activated, or two
 *   slaves answer.
 */
int asi_master_call(struct asi *asi, unsigned int call, unsigned int address, unsigned int value,
		    unsigned int flags);

/**
 * DOC: Transfers
 *
 * A transfer moves a string or an object through the data calls of an active slave, over many
 * cycles. It interrupts that slave's cyclic values. The handshakes of these profiles are
 * provisional, so on a real line they need ASI_OPTION_PROVISIONAL_PROFILES.
 *
 * Zero the structure, and then fill in the members that its description marks as inputs. Its
 * op.flags may be ASI_OP_FORCE. Its timeout_ms counts time on the wire, and may be up to
 * ASI_TRANSFER_MAX_MS; 0 means ASI_TRANSFER_DEFAULT_MS. Besides the common errors of all
 * operations, a transfer can fail with these transfer errors:
 *
 * * ASI_REASON_INTERRUPTED (EINTR): A signal handler has run, whether or not it has SA_RESTART.
 * * ASI_REASON_TIMEOUT (ETIMEDOUT): The transfer did not finish within its time-out.
 * * ASI_REASON_BAD_ADDRESS (EINVAL) or ASI_REASON_BAD_VALUE (EINVAL): A member of the structure is
 *   out of range.
 * * ASI_REASON_OFFLINE (ENETDOWN), ASI_REASON_POWER_FAIL (ENETDOWN),
 *   ASI_REASON_LOS_TRIPPED (ENETDOWN) or ASI_REASON_PAUSED (ENETDOWN): The line is not exchanging
 *   data.
 * * ASI_REASON_NO_SLAVE (ENXIO), ASI_REASON_NOT_ACTIVE (ENXIO) or ASI_REASON_SLAVE_LOST (ENXIO):
 *   The slave is not there, is not active, or left the line during the transfer.
 * * ASI_REASON_WRONG_PROFILE (EMEDIUMTYPE): The slave's profile does not have this kind of
 *   transfer.
 * * ASI_REASON_PROVISIONAL (EACCES): The option for provisional profiles is off.
 * * ASI_REASON_BUSY (EBUSY): Another transfer or operation is using the slave.
 * * ASI_REASON_FAIL_SAFE (ECANCELED): The transfer was ended so that the slave could get its
 *   fail-safe values.
 * * ASI_REASON_NO_REPLY (ENXIO), ASI_REASON_SEQUENCE (EPROTO) or
 *   ASI_REASON_SLAVE_ABORTED (ECONNABORTED): The slave did not answer, did not follow the protocol,
 *   or aborted the transfer.
 */

/**
 * asi_transfer_string() - Read a string of an S-7.4 slave, or write its parameter string.
 * @asi: The master.
 * @string: The address and the type of string, and for writing the length and data. After reading,
 *     it has the length and data that were read.
 *
 * Context: Makes a system call, and blocks until the transfer has ended, which can take many
 * seconds.
 *
 * Return: 0, or -1 with a common error, a transfer error, or one of these:
 *
 * * ASI_REASON_BAD_LENGTH (EMSGSIZE): The length to write is not a multiple of 3 from 3 to
 *   ASI_STRING_MAX, or does not suit the slave.
 * * ASI_REASON_CONTROL_BITS (EINVAL): The data uses the two lowest bits of a third byte, which
 *   belong to the protocol.
 * * ASI_REASON_MODE_REFUSED (EPROTO): The slave did not switch to this string, and may not have
 *   one.
 */
int asi_transfer_string(struct asi *asi, struct asi_string *string);

/**
 * asi_transfer_inverter() - Send four values and a parameter to an S-7.4 slave.
 * @asi: The master.
 * @inverter: The address, the four values, and the parameter with which the slave continues. A
 *     parameter that the profile reserves for its transfers is out of range.
 *
 * The values are sent once. Unlike outputs, they need no claim, and no fail-safe value replaces
 * them when the program ends.
 *
 * Context: Makes a system call, and blocks until the transfer has ended.
 *
 * Return: 0, or -1 with a common error, a transfer error, or ASI_REASON_MODE_REFUSED (EPROTO) if
 * the slave did not switch to the state that the transfer needs.
 */
int asi_transfer_inverter(struct asi *asi, struct asi_inverter *inverter);

/**
 * asi_transfer_ctt2() - Read or write an object of a CTT2 slave.
 * @asi: The master.
 * @ctt2: The address, service and index, and whichever of subindex, read_length, length and data
 *     the service needs. On return it has the slave's reply code and the data that was read.
 *
 * Context: Makes a system call, and blocks until the transfer has ended, which can take many
 * seconds.
 *
 * Return: 0, or -1 with a common error, a transfer error, or one of these:
 *
 * * ASI_REASON_BAD_LENGTH (EMSGSIZE): A length does not suit the service.
 * * ASI_REASON_SLAVE_ERROR (EREMOTEIO): The slave has refused the request. @ctt2 then has its reply
 *   code, and its error object as the data.
 */
int asi_transfer_ctt2(struct asi *asi, struct asi_ctt2 *ctt2);

/**
 * asi_transfer_monitor() - Read the diagnosis of a safety monitor.
 * @asi: The master.
 * @monitor: The monitor's address. On return it has the state of the monitor and of its two
 *     circuits.
 *
 * This is diagnosis, and not a safety function. The requests are sent through the slave's output
 * bits. Other devices have the monitor's profile S-7.F.F too, so be sure that the slave is a
 * monitor.
 *
 * Context: Makes a system call, and blocks until the transfer has ended.
 *
 * Return: 0, or -1 with a common error, a transfer error, or ASI_REASON_NOT_READY (EAGAIN) if the
 * monitor has no diagnosis yet.
 */
int asi_transfer_monitor(struct asi *asi, struct asi_monitor *monitor);

#ifdef __cplusplus
}
#endif

#endif /* LIBASI_H */
