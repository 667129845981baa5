/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The rig: helpers that give each test a fresh simulated line, and that control and observe it. The
 * line is behind the card that $ASI_TEST_CARD names: virtual, spi, pci, vbg-can, kl6201 or ac14. If
 * $ASI_TEST_MINOR is 0, the card has version 1.0.
 *
 * A helper that fails prints the reason and ends the test, so its callers check nothing.
 */
#ifndef SELFTESTS_RIG_H
#define SELFTESTS_RIG_H

#include <errno.h>
#include <libasi.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../../tools/asisim/simfs.h"
#include "text/format.h"
#include "text/text.h"

/* How many seconds a test waits for a condition before it fails. */
#define PATIENCE_S	30
/* The longest watchdog time of a claim, for tests in which it must not trip. */
#define LONG_WATCHDOG	ASI_WATCHDOG_MAX_MS
/* The user and group ID of "nobody". */
#define NOBODY		65534
#define PARAMETERS	"/sys/module/asi/parameters"

/* The test's open master. */
extern struct asi *asi;
/* The configfs directories of the simulated card and line, as sim.card and sim.line. */
extern struct sim sim;

/* One change of a simulated slave's outputs: when it happened, and the new values. */
struct change {
	long long cycle, time_us;
	int digital;
	int channel[ASI_CHANNELS];
};

/* Replaces all simulated cards by one new card, whose line is empty and offline, and opens it. */
void rig_setup(void);
/* Removes all simulated cards, detaches the gateway and restores the card time-out. */
void rig_teardown(void);
/* Does what rig_setup() does, and sets the new card's attribute @key before the card starts. */
void rig_create(const char *key, const char *value);
/* Does what rig_setup() does for a bridge, with these words for the model of its device. */
void rig_create_bridged(const char *words);
/* Opens the master of the current line, and stores the handle in the global "asi". */
void rig_open(void);
/* Whether $ASI_TEST_CARD is @transport. */
bool card_is(const char *transport);
/* Whether the master has firmware of its own: the VBG-CAN gateway, or a device behind a bridge. */
bool is_gateway(void);
/* Whether the guest's clock counts instructions, so that times can be checked exactly. */
bool is_counted(void);
/* The N of the first asiN in sysfs that matches @pattern, or -1. */
int first_master_in(const char *pattern);
/* The N of the /dev/asiN that is being tested. */
int master_number(void);
/* Whether the master has @capability. */
bool can(enum asi_capability capability);
/* Runs a program and waits until it has succeeded. @command is split at spaces, without a shell. */
void run(const char *command);
/* The sysfs directories of the card's device and of its driver. */
const char *card_device(void);
const char *card_driver(void);
/* The number of interrupts that /proc/interrupts shows for the card's driver. */
long long count_interrupts(void);
/* Binds or unbinds a device. @verb is "bind" or "unbind", and the others are sysfs directories. */
void bind_driver(const char *driver, const char *verb, const char *device);

/*
 * Creates a simulated slave, not yet plugged in. Returns its configfs directory, which is what the
 * other helpers take as a slave. Documentation/admin-guide/simulator.rst lists its attributes.
 */
const char *build(unsigned int address, const char *profile);
/* Creates a simulated slave and plugs it in. Returns its configfs directory. */
const char *plug(unsigned int address, const char *profile);
/* Plugs a slave in at each of @addresses. @slaves[address] gets each, unless @slaves is NULL. */
void plug_all(const char **slaves, const char *profile, u64 addresses);
/* Writes to the file @name in @directory, usually an attribute in configfs or sysfs. */
__printf(3, 4) void set(const char *directory, const char *name, const char *format, ...);
/* Reads a decimal number from the file @name in @directory. */
long long get(const char *directory, const char *name);
/* The value that a simulated slave outputs on @channel. */
int channel_at(const char *slave, unsigned int channel);
/*
 * Fills @changes, which needs room for 64, with the slave's last changes of outputs, oldest first.
 * Returns their number. Writing 0 to the slave's attribute "history" clears them.
 */
unsigned int history(const char *slave, struct change *changes);
/* How many changes history() would return. */
unsigned int count_changes(const char *slave);
/* The slave's newest change of outputs, or zeros if there has been none. */
struct change last_change(const char *slave);
/* Waits for @count cycles of the simulated card, which go on even if the host sees none of them. */
void wire_cycles(unsigned int count);
/* Sets the module parameter card_timeout_ms, until the next rig_teardown(). */
void set_card_timeout(long long timeout_ms);
/*
 * Sets the driver's time-out and the card's watchdog to their maximum, so that neither the host nor
 * the card gives up on the other during a stall.
 */
void bear_long_stalls(void);

/* The newest snapshot of the inputs. */
struct asi_inputs inputs(void);
/* The master's status. */
struct asi_status status(void);
/* What the master knows about the slave at @address. */
struct asi_slave_info info(unsigned int address);
struct asi_claim_status claim_status(struct asi_claim *claim);
/* One of the master's lists of slaves, with a bit for each address. */
u64 list(enum asi_list which);
/* A counter of the slave at @address, or with ASI_ADDRESS_NONE of the line. */
u64 counter(unsigned int address, enum asi_counter which);
/* Whether the newest snapshot has this flag set. */
bool flag(enum asi_flag which);
/* Whether the newest snapshot lists @address as active. */
bool active(unsigned int address);

/* Starts the line. */
void online(void);
/* Restarts the line, if the master sends parameters only when it activates a slave. */
void restart_for_parameters(void);
/* Starts the line, projects the slaves that are connected, and enters protected mode. */
void protect(void);
/* Sets a slave's fail-safe values. @kind is an ASI_FAILSAFE_*; all channels get @channel. */
void set_failsafe(unsigned int address, u8 kind, u8 digital, s16 channel);
/* Waits until the master has published the snapshots of @count more cycles. */
void cycles(unsigned int count);
/* Behind a gateway, waits until its model has exchanged data with its line @count more times. */
void far_rounds(unsigned int count);
/* Claims @slaves with LONG_WATCHDOG, and commits @value once to all their bits and channels. */
struct asi_claim *drive(u64 slaves, int value, unsigned int flags);
/* Commits @value to the bits and to each channel of all the claim's slaves. */
void commit_all(struct asi_claim *claim, int value);
/*
 * Starts a process that claims @slaves and keeps committing @value. Returns once it has committed.
 * If an exchange fails, the process exits with the reason as its status.
 */
pid_t owner(u64 slaves, int value, unsigned int watchdog_ms);
/* Forks. The child is killed when its parent ends. */
pid_t child(void);
/* Waits for a child. Returns its exit status, or minus the signal that ended it. */
int exit_code(pid_t pid);
/* Kills a child and waits for it. */
void end(pid_t pid);
/* Makes this process run as "nobody". */
void drop_root(void);
/* Whether /proc/PID/stat shows this state, such as 'S', 'D' or 'Z'. */
bool is_in_state(pid_t pid, char state);
/* Gives this process a SCHED_FIFO priority, or with 0 makes it an ordinary process again. */
void set_priority(int priority);
/* How often @words occur in the kernel's log. */
unsigned int logged(const char *words);
void clear_log(void);

/* CLOCK_MONOTONIC, in seconds. */
double now_s(void);
/*
 * One step of a polling loop: sleeps until the next snapshot, for at most 5 ms. Returns false once
 * PATIENCE_S have passed since @since, a value of now_s(). keep_waiting(0) is only the sleep.
 */
bool keep_waiting(double since);

#endif /* SELFTESTS_RIG_H */
