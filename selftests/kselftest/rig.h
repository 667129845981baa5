/* SPDX-License-Identifier: GPL-2.0-only */
/* Each test gets a fresh simulated line, behind the card that $ASI_TEST_CARD names. */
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

#define PATIENCE_S	30
#define LONG_WATCHDOG	ASI_WATCHDOG_MAX_MS
#define NOBODY		65534
#define PARAMETERS	"/sys/module/asi/parameters"

extern struct asi *asi;
extern struct sim sim;

struct change {
	long long cycle, time_us;
	int digital;
	int channel[ASI_CHANNELS];
};

/* Helpers end the test if the rig itself fails them. */
void rig_setup(void);
void rig_teardown(void);
void rig_create(const char *key, const char *value);
void rig_open(void);
bool card_is(const char *transport);
int master_number(void);
bool can(enum asi_capability capability);
/* A program with its arguments, split at spaces. */
void run(const char *command);
/* The directories of the card's device and of its driver. @verb is bind or unbind. */
const char *card_device(void);
const char *card_driver(void);
void bind_driver(const char *driver, const char *verb, const char *device);

/* A slave is the path of its directory. build() leaves it unplugged. */
const char *build(unsigned int address, const char *profile);
const char *plug(unsigned int address, const char *profile);
void plug_all(const char **slaves, const char *profile, u64 addresses);
__printf(3, 4) void set(const char *directory, const char *name, const char *format, ...);
long long get(const char *directory, const char *name);
int channel_at(const char *slave, unsigned int channel);
unsigned int history(const char *slave, struct change *changes);
struct change last_change(const char *slave);
/* Wait for the simulated card's own cycles, which go on without the host. */
void wire_cycles(unsigned int count);
/* Until the next rig_teardown(). With the second, neither host nor card gives up on the other. */
void set_card_timeout(long long timeout_ms);
void bear_long_stalls(void);

struct asi_inputs inputs(void);
struct asi_status status(void);
struct asi_slave_info info(unsigned int address);
struct asi_claim_status claim_status(struct asi_claim *claim);
u64 list(enum asi_list which);
u64 counter(unsigned int address, enum asi_counter which);
bool flag(enum asi_flag which);
bool active(unsigned int address);

void online(void);
/* Online, with what is connected adopted, in protected mode. */
void protect(void);
void set_failsafe(unsigned int address, u8 kind, u8 digital, s16 channel);
void cycles(unsigned int count);
/* A claim of this process that has committed @value to all its slaves' bits and channels. */
struct asi_claim *drive(u64 slaves, int value, unsigned int flags);
void commit_all(struct asi_claim *claim, int value);
/* Another process, which has claimed the slaves and keeps committing @value. */
pid_t owner(u64 slaves, int value, unsigned int watchdog_ms);
/* A fork that dies with the test. */
pid_t child(void);
int exit_code(pid_t pid);
void end(pid_t pid);
void drop_root(void);
/* Whether a process is in this state, as /proc/PID/stat has it. */
bool is_in_state(pid_t pid, char state);
/* SCHED_FIFO, or with 0 an ordinary process again. */
void set_priority(int priority);
/* How often the kernel's log has these words. */
unsigned int logged(const char *words);
void clear_log(void);

double now_s(void);
bool keep_waiting(double since);

#endif /* SELFTESTS_RIG_H */
