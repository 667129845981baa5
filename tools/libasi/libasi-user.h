/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* The part of libasi for a process that is the driver of a master. It goes into libasi(3) too. */
#ifndef LIBASI_USER_H
#define LIBASI_USER_H

#include <asi/user.h>
#include <libasi.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * DOC: Driving a master
 *
 * These functions are declared in <libasi-user.h>. They are for a process that is the driver of a
 * master, and control programs need none of them. Their structures are documented in <asi/user.h>.
 *
 * Those that take a descriptor fail with ASI_REASON_GONE (ENODEV) once the master has been removed,
 * and with ASI_REASON_INVALID (EINVAL) if a reserved member is not zero.
 */

/**
 * asi_user_create() - Become the driver of a master.
 * @master: Describes the master. The kernel sets its members number and is_new.
 *
 * Users see a new master from the first report on. Closing the descriptor leaves the master in
 * place, with a master fault, until a process calls this function for it again.
 *
 * Context: Makes system calls. It does not wait for the line.
 *
 * Return: A close-on-exec descriptor for the other functions, or -1 with one of these:
 *
 * * ASI_REASON_ATTACHED (EEXIST): Another process is the driver of that master.
 * * ASI_REASON_WRONG_PROFILE (EMEDIUMTYPE): The master exists with another driver name or with
 *   other capabilities.
 * * ASI_REASON_UNSUPPORTED (EOPNOTSUPP): A process cannot offer one of the capabilities.
 * * ASI_REASON_BAD_VALUE (EINVAL): A name, the line or the time-out is not valid.
 * * ASI_REASON_TOO_MANY (EMFILE): There are too many masters.
 * * ASI_REASON_PERMISSION (EPERM): The process may not open /dev/asi-user.
 * * ASI_REASON_GONE (ENODEV): The module asi-user is not loaded.
 */
int asi_user_create(struct asi_user_master *master);

/**
 * asi_user_set_config() - Give a new master the configuration that its hardware has stored.
 * @fd: From asi_user_create().
 * @config: What asi_user_get_config() has returned, with the hardware's settings put in.
 *
 * Context: Makes one system call, which does not block.
 *
 * Return: 0, or -1 with ASI_REASON_WRONG_MODE (EBUSY) if users see the master already, or with a
 * reason for which asi_set_config() finds a configuration invalid.
 */
int asi_user_set_config(int fd, const struct asi_config *config);

/**
 * asi_user_get_config() - Get the configuration that the line is to have.
 * @fd: From asi_user_create().
 * @config: Gets the configuration.
 *
 * Context: Makes one system call, which does not block.
 *
 * Return: 0 or -1.
 */
int asi_user_get_config(int fd, struct asi_config *config);

/**
 * asi_user_get_demand() - Begin a cycle: get the outputs, and whether the line is to run.
 * @fd: From asi_user_create().
 * @demand: Gets the demand.
 * @drain: 1 to get fail-safe values for all slaves, before stopping the line unasked; otherwise 0.
 *
 * Context: Makes one system call. With ASI_CAP_HOST_WAIT it can block for less than a millisecond.
 *
 * Return: 0 or -1.
 */
int asi_user_get_demand(int fd, struct asi_user_demand *demand, int drain);

/**
 * asi_user_is_late() - Find out whether the outputs of a demand are too old to be sent.
 * @demand: From asi_user_get_demand().
 *
 * Call this right before each write to the hardware, and get a new demand if it says so.
 *
 * Context: Reads the clock, which usually needs no system call.
 *
 * Return: 1 if the deadline has passed or @demand is NULL, and otherwise 0.
 */
int asi_user_is_late(const struct asi_user_demand *demand);

/**
 * asi_user_report() - End a cycle: report the inputs and the state of the line.
 * @fd: From asi_user_create().
 * @report: What the hardware has said since the last demand.
 *
 * Context: Makes one system call. It does not wait for the line.
 *
 * Return: 0, or -1 with one of these:
 *
 * * ASI_REASON_MASTER_FAULT (EIO): The line has a master fault, for example because this process
 *   was late. Follow the next demand, and report the offline phase.
 * * ASI_REASON_BAD_ADDRESS (EINVAL): The lists contradict each other at asi_culprit().
 * * ASI_REASON_BAD_VALUE (EINVAL): A value is out of range.
 * * ASI_REASON_INVALID (EINVAL): A flag is unknown, or there was no demand since the last report.
 */
int asi_user_report(int fd, struct asi_user_report *report);

/**
 * asi_user_wait() - Wait until users want something new.
 * @fd: From asi_user_create().
 * @timeout_ms: The longest time to wait. Keep it well below the master's time-out.
 *
 * Context: Makes one system call, which blocks.
 *
 * Return: 1 if it is time for a new demand, 0 after the time-out or a signal, or -1.
 */
int asi_user_wait(int fd, int timeout_ms);

/**
 * asi_user_take_request() - Get the oldest operation that needs the hardware.
 * @fd: From asi_user_create().
 * @request: Gets the request, which must then be answered with asi_user_answer().
 *
 * Context: Makes one system call, which does not block.
 *
 * Return: 1 with a request, 0 if there is none, or -1.
 */
int asi_user_take_request(int fd, struct asi_user_request *request);

/**
 * asi_user_progress() - Say how far a request has got, and find out whether it is still wanted.
 * @fd: From asi_user_create().
 * @request: From asi_user_take_request(), with its member done set.
 *
 * Context: Makes one system call, which does not block.
 *
 * Return: 0, or -1 with ASI_REASON_INTERRUPTED (EINTR) if the request has ended.
 */
int asi_user_progress(int fd, struct asi_user_request *request);

/**
 * asi_user_answer() - End a request.
 * @fd: From asi_user_create().
 * @request: From asi_user_take_request(), with the results in its argument.
 * @reason: ASI_REASON_NONE, or why the request has failed.
 *
 * Context: Makes one system call, which does not block.
 *
 * Return: 0, also if the request had ended already; or -1 with ASI_REASON_BAD_VALUE (EINVAL) if a
 * result is out of range.
 */
int asi_user_answer(int fd, struct asi_user_request *request, int reason);

#ifdef __cplusplus
}
#endif

#endif /* LIBASI_USER_H */
