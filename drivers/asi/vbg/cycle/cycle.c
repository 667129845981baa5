// SPDX-License-Identifier: GPL-2.0-only
/* The cycle: bits through the PDOs. The gateway tells of no cycles, so ours is a timer's. */
#include <linux/kthread.h>

#include "../gateway.h"

/* Each PDO is repeated this often, in case the gateway has lost it. */
#define REPEAT_CYCLES		40
/* Twice a safe input slave's sequence of eight codes. */
#define SEQUENCE_CYCLES		16
#define CHANNEL_1		0x3
#define CHANNEL_2		0xc
#define INPUT_FLAGS		(VBG_IN_CONFIG_ERROR | VBG_IN_POWER_FAIL | VBG_IN_PERIPHERAL)

void vbg_drop(struct vbg *gw, u64 slaves)
{
	unsigned int address;

	asi_for_each(address, slaves & gw->line->list[ASI_LIST_LAS]) {
		asi_line_deactivate(gw->line, address);
		gw->line->slave[address].inactive = ASI_REASON_STARTING;
	}
}

/* A code may have a zero half of its own, so only a whole sequence tells an open channel. */
static void judge_contacts(struct vbg_contacts *contacts)
{
	u8 closed = (contacts->seen & CHANNEL_1 ? CHANNEL_1 : 0) |
		    (contacts->seen & CHANNEL_2 ? CHANNEL_2 : 0);

	/* While the channels change, it is a mix of before and after. */
	if (closed == contacts->before) {
		contacts->closed = closed;
		contacts->known = true;
	}
	contacts->before = closed;
	contacts->seen = 0;
}

static void take_inputs(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	u64 valid = gw->quiet ? 0 : line->list[ASI_LIST_LAS];
	unsigned int address;

	asi_for_each(address, line->inputs.valid & ~valid)
		asi_line_invalidate(line, address);
	asi_for_each(address, valid) {
		u8 bits = vbg_nibble(gw->inputs.byte, address) & line->slave[address].input_bits;

		if (line->slave[address].flags & ASI_SLAVE_SAFETY) {
			struct vbg_contacts *contacts = &gw->contacts[asi_number(address)];

			contacts->seen |= bits;
			bits = contacts->closed;
			asi_list_assign(&valid, address, contacts->known);
		}
		/* Some lists follow from inputs. */
		line->changed |= bits != line->inputs.digital[address];
		line->inputs.digital[address] = bits;
	}
	line->changed |= line->inputs.valid != valid;
	line->inputs.valid = valid;
}

static void take_edits(struct vbg *gw)
{
	struct asi_line *line = gw->line;

	if (!line->edited)
		return;
	line->edited = false;
	line->auto_address_failure = ASI_REASON_NONE;
	line->settled = gw->retired || (!gw->connected && !vbg_owes_attempt(gw));
	gw->edits++;
	vbg_call_worker(gw, VBG_LOOK);
}

/* The worker may be waiting for the mailbox, so what cannot wait is done here. */
void vbg_publish(void *priv)
{
	struct vbg *gw = priv;
	struct asi_line *line = gw->line;
	bool exchanging = line->inputs.phase == ASI_PHASE_NORMAL && !gw->quiet;
	bool los_tripped = line->los_tripped;
	u64 driven = line->driven;

	take_edits(gw);
	if (canopen_trouble(&gw->co) || gw->inputs.byte[0] & VBG_IN_POWER_FAIL)
		vbg_drop(gw, ASI_ALL_SLAVES);
	take_inputs(gw);
	line->conditions &= ~ASI_FLAG_DATA_EXCHANGE_ACTIVE;
	line->conditions |= exchanging ? ASI_FLAG_DATA_EXCHANGE_ACTIVE : 0;
	if (line->changed)
		asi_line_assess(line);
	line->draining = asi_line_why_stopped(line) || line->paused || line->restart || gw->quiet ?
			 ASI_ALL_SLAVES : gw->vacating;
	vbg_watch_transfer(gw);

	asi_master_update(gw->master);
	vbg_flush(gw);
	if (line->los_tripped != los_tripped || (line->driven ^ driven) & line->held_up)
		vbg_call_worker(gw, VBG_WAKE);
}

/* For the worker, after it has changed the line. */
void vbg_unlock(struct vbg *gw)
{
	gw->line->changed = true;
	vbg_publish(gw);
	asi_master_unlock(gw->master);
}

/* Each entry is a whole image, so dropping the oldest loses a pulse but never a state. */
static void queue_block(struct vbg *gw, unsigned int number, const u8 *data)
{
	lockdep_assert_held(&gw->arrivals_lock);

	memcpy(gw->newest.byte + number * CANOPEN_PDO_BYTES, data, CANOPEN_PDO_BYTES);
	gw->arrived[number]++;
	if (kfifo_is_full(&gw->arrivals)) {
		kfifo_skip(&gw->arrivals);
		gw->overrun = true;
	}
	kfifo_put(&gw->arrivals, gw->newest);
	wake_up(&gw->cycle_wait);
}

void vbg_take_pdo(struct canopen *co, unsigned int number, const u8 *data)
{
	struct vbg *gw = container_of(co, struct vbg, co);

	spin_lock_bh(&gw->arrivals_lock);
	queue_block(gw, number, data);
	spin_unlock_bh(&gw->arrivals_lock);
}

/* A PDO comes only on a change, and may be lost. One that arrives meanwhile is the newer. */
enum asi_reason vbg_fetch_inputs(struct vbg *gw, unsigned int number)
{
	u32 before = READ_ONCE(gw->arrived[number]);
	u8 data[CANOPEN_PDO_BYTES];
	int length = canopen_upload(&gw->co, VBG_INPUT_BLOCK(number), data, sizeof(data));

	if (canopen_insist(&gw->co, length) != sizeof(data)) {
		canopen_fail(&gw->co, CANOPEN_NONSENSE);
		return ASI_REASON_MASTER_FAULT;
	}
	spin_lock_bh(&gw->arrivals_lock);
	if (gw->arrived[number] == before)
		queue_block(gw, number, data);
	spin_unlock_bh(&gw->arrivals_lock);
	return ASI_REASON_NONE;
}

static void take_arrival(struct vbg *gw)
{
	u8 flags = gw->inputs.byte[0];

	spin_lock_bh(&gw->arrivals_lock);
	if (kfifo_get(&gw->arrivals, &gw->inputs) && gw->overrun) {
		gw->line->inputs.missed_cycles++;
		gw->line->counter[ASI_COUNTER_MISSED_INTERRUPTS]++;
	}
	gw->overrun = false;
	spin_unlock_bh(&gw->arrivals_lock);

	if ((flags ^ gw->inputs.byte[0]) & INPUT_FLAGS)
		vbg_call_worker(gw, VBG_LOOK);
}

static void age_channels(struct vbg *gw)
{
	unsigned long life = msecs_to_jiffies(VBG_CHANNEL_TIMEOUTS * gw->co.timeout_ms);
	struct asi_inputs *inputs = &gw->line->inputs;
	unsigned int address;

	asi_for_each(address, gw->line->list[ASI_LIST_ANALOG] & U32_MAX) {
		if (time_before(jiffies, gw->fresh_at[address] + life))
			continue;
		inputs->channel_status[address] = 0;
		memset(inputs->channel[address], 0, sizeof(inputs->channel[address]));
	}
}

static void count_cycle(struct asi_line *line, u32 length_us)
{
	line->inputs.cycle++;
	line->inputs.cycle_time_us = length_us;
	line->counter[ASI_COUNTER_CYCLES]++;
	line->cycle_time_min_us = min_not_zero(line->cycle_time_min_us, length_us);
	line->cycle_time_max_us = max(line->cycle_time_max_us, length_us);
}

static u32 period_us(const struct vbg *gw)
{
	return max_t(u32, asi_option(gw->line, ASI_OPTION_MIN_CYCLE_US), VBG_CYCLE_US);
}

static void tick(struct vbg *gw, u32 length_us)
{
	struct asi_line *line = gw->line;
	unsigned int address;

	canopen_tick(&gw->co, period_us(gw));
	/* A PDO comes only on a change, so the heartbeat vouches for the inputs. */
	asi_master_heard(gw->master, READ_ONCE(gw->heard_tick));
	line->counter[ASI_COUNTER_LINK_ERRORS] += atomic_xchg(&gw->co.link_errors, 0);
	if (line->inputs.phase == ASI_PHASE_NORMAL)
		count_cycle(line, length_us);
	age_channels(gw);

	gw->sent_now = 0;
	if (++gw->ticks % REPEAT_CYCLES < CANOPEN_PDOS)
		gw->unsent |= BIT(gw->ticks % REPEAT_CYCLES);
	if (gw->ticks % SEQUENCE_CYCLES)
		return;
	asi_for_each(address, line->list[ASI_LIST_SAFETY])
		judge_contacts(&gw->contacts[asi_number(address)]);
}

int vbg_run_cycles(void *data)
{
	ktime_t last = ktime_get(), next = last, now;
	struct vbg *gw = data;

	while (!kthread_should_stop()) {
		wait_event_interruptible_hrtimeout(gw->cycle_wait, !kfifo_is_empty(&gw->arrivals),
						   max_t(ktime_t, ktime_sub(next, ktime_get()), 1));
		asi_master_lock(gw->master);
		take_arrival(gw);
		now = ktime_get();
		if (!ktime_before(now, next)) {
			tick(gw, min_t(s64, ktime_us_delta(now, last), U32_MAX));
			last = now;
			/* Late, it does not catch up. */
			next = max(ktime_add_us(next, period_us(gw)),
				   ktime_add_us(now, period_us(gw) / 2));
		}
		vbg_publish(gw);
		asi_master_unlock(gw->master);
	}
	return 0;
}
