/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * libasi: AS-Interface for control programs.
 *
 * A function that fails returns -1 or NULL and sets errno; asi_error() then says why.
 * A NULL handle is such a failure, and keeps the error of the call that returned it.
 * Threads may share a struct asi. A struct asi_claim is for one thread at a time, and
 * in a forked child its calls fail with ASI_REASON_FORKED.
 *
 * A time-out is in milliseconds, and a negative one means for ever. A wait goes on
 * after a signal handler with SA_RESTART, until the same deadline, and after any other
 * fails with ASI_REASON_INTERRUPTED. Waits and transfers are cancellation points.
 */
#ifndef LIBASI_H
#define LIBASI_H

#include <stddef.h>
#include <stdint.h>
#include <asi/asi.h>

#ifdef __cplusplus
extern "C" {
#endif

struct asi;
struct asi_claim;

/* The B slave with a number, as in ASI_B(7) for 7B. */
#define ASI_B(number)	((number) | ASI_ADDRESS_B)

/* For asi_open(): only look. */
#define ASI_READ_ONLY	1U

/* Errors; each thread has its own. */
const char *asi_error(void);
int asi_reason(void);
int asi_culprit(void);
const char *asi_reason_name(int reason);
const char *asi_reason_message(int reason);

/* "7", "7A" or "7B" to an address or -1; and back, into at least 4 bytes. */
int asi_parse_address(const char *text);
char *asi_format_address(unsigned int address, char *text);

/*
 * @device is "asi0", or a device node under any name. NULL means $ASI_DEVICE, or else
 * the only master that there is. asi_find() returns that master's number.
 */
int asi_find(const char *device);
struct asi *asi_open(const char *device, unsigned int flags);
void asi_close(struct asi *asi);
int asi_fd(const struct asi *asi);

/* The newest snapshot, without a system call. */
void asi_read(const struct asi *asi, struct asi_inputs *inputs);
/*
 * Sleep until there is a snapshot other than the one in @inputs, and read it. A line that
 * has stopped makes none: then this fails with ASI_REASON_TIMEOUT, and @inputs is still good.
 */
int asi_wait(struct asi *asi, struct asi_inputs *inputs, int timeout_ms);

/* Queue the changes of some slaves' inputs. Fetching returns how many, or 0 at the time-out. */
int asi_watch(struct asi *asi, uint64_t slaves, unsigned int depth);
int asi_events(struct asi *asi, struct asi_event *events, size_t count, int timeout_ms);

/* Take the outputs of some slaves. 0 is the default watchdog. Takes ASI_OP_AUTO_RESUME. */
struct asi_claim *asi_claim(struct asi *asi, uint64_t slaves, unsigned int watchdog_ms,
			    unsigned int flags);
void asi_release(struct asi_claim *claim);
int asi_claim_fd(const struct asi_claim *claim);
/* The outputs to change. They keep their values, and go out only when committed. */
struct asi_outputs *asi_outputs(struct asi_claim *claim);
/* Commit and feed the watchdog, without a system call. Returns the commit's number, or 0. */
uint32_t asi_commit(struct asi_claim *claim);
/* Commit for the very next cycle, then do as asi_wait(). Fails if the claim has tripped. */
int asi_exchange(struct asi_claim *claim, struct asi_inputs *inputs, int timeout_ms);
void asi_claim_read(const struct asi_claim *claim, struct asi_claim_status *status);
int asi_claim_acknowledge(struct asi_claim *claim);

/* The operations. Their ioctls, in <asi/asi.h>, say what they do and which flags they take. */
int asi_get_info(struct asi *asi, struct asi_info *info);
int asi_get_status(struct asi *asi, struct asi_status *status);
int asi_get_slave(struct asi *asi, unsigned int address, struct asi_slave_info *info);
int asi_get_counters(struct asi *asi, unsigned int address, struct asi_counters *counters);
int asi_get_supply(struct asi *asi, struct asi_supply *supply);
int asi_reset_counters(struct asi *asi, uint64_t slaves);

int asi_get_config(struct asi *asi, struct asi_config *config, unsigned int flags);
int asi_set_config(struct asi *asi, const struct asi_config *config, unsigned int flags);
int asi_get_options(struct asi *asi, struct asi_options *options);
int asi_set_option(struct asi *asi, unsigned int option, uint32_t value, unsigned int flags);
int asi_set_los(struct asi *asi, uint64_t los, unsigned int flags);
int asi_set_mode(struct asi *asi, unsigned int mode, unsigned int flags);
int asi_set_slave(struct asi *asi, unsigned int address, const struct asi_slave_config *config,
		  unsigned int fields, unsigned int flags);
int asi_set_lps(struct asi *asi, uint64_t lps, unsigned int flags);
int asi_adopt(struct asi *asi, unsigned int flags);
int asi_store_parameters(struct asi *asi);

int asi_online(struct asi *asi);
int asi_offline(struct asi *asi, unsigned int flags);
int asi_pause(struct asi *asi, unsigned int flags);
int asi_resume(struct asi *asi);
int asi_acknowledge(struct asi *asi);

/* Returns the echo, or ASI_PARAMETER_PENDING if the slave is not active. */
#define ASI_PARAMETER_PENDING	0x100
int asi_write_parameter(struct asi *asi, unsigned int address, unsigned int value,
			unsigned int flags);
/* Returns the new address. */
int asi_set_address(struct asi *asi, unsigned int address, unsigned int new_address,
		    unsigned int flags);
int asi_write_id1(struct asi *asi, unsigned int address, unsigned int value, unsigned int flags);
/* Returns the reply. */
int asi_master_call(struct asi *asi, unsigned int call, unsigned int address, unsigned int value,
		    unsigned int flags);

/* Zero the structure, and fill in its inputs. */
int asi_transfer_string(struct asi *asi, struct asi_string *string);
int asi_transfer_inverter(struct asi *asi, struct asi_inverter *inverter);
int asi_transfer_ctt2(struct asi *asi, struct asi_ctt2 *ctt2);
int asi_transfer_monitor(struct asi *asi, struct asi_monitor *monitor);

#ifdef __cplusplus
}
#endif

#endif /* LIBASI_H */
