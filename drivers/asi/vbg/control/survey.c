// SPDX-License-Identifier: GPL-2.0-only
/* Following the gateway's line, which only asking shows: its phase, its lists and its slaves. */
#include <linux/asi/describe.h>

#include "../gateway.h"

#define STORED_FLAGS	(VBG_CONFIGURATION | VBG_AUTO_ADDRESS)
#define START_TIMEOUTS	6
#define POWER_FAIL	ASI_BIT(0)

enum asi_reason vbg_get_flags(struct vbg *gw, u32 *flags)
{
	struct vbg_command get = VBG_COMMAND(VBG_GET_FLAGS, VBG_FLAG_BYTES);
	enum asi_reason reason = vbg_insist(gw, &get);

	*flags = get_unaligned_le24(get.answer);
	return reason;
}

void vbg_forget(struct vbg *gw, u64 addresses)
{
	struct asi_line *line = gw->line;
	unsigned int address;

	vbg_drop(gw, addresses);
	asi_for_each(address, addresses & line->list[ASI_LIST_LDS])
		line->slave[address].flags = 0;
	line->list[ASI_LIST_LDS] &= ~addresses;
	line->held_up &= ~addresses;
	gw->unsupported &= ~addresses;
	if (asi_in(addresses, 0))
		line->auto_address_failure = ASI_REASON_NONE;
}

static bool is_protected(const struct vbg *gw)
{
	return gw->line->config.mode == ASI_MODE_PROTECTED;
}

/* Reading clears the LCS. What it has from before we went online is history, and no trip. */
enum asi_reason vbg_take_old_errors(struct vbg *gw)
{
	u64 lcs;

	if (vbg_get_list(gw, VBG_GET_LCS, &lcs))
		return ASI_REASON_MASTER_FAULT;
	asi_master_lock(gw->master);
	if (is_protected(gw) && !gw->known)
		gw->line->list[ASI_LIST_LCS] |= lcs & ASI_ALL_SLAVES;
	vbg_unlock(gw);
	return ASI_REASON_NONE;
}

static enum asi_reason obstacle(const struct vbg *gw, unsigned int address)
{
	enum asi_reason mismatch = asi_line_mismatch(gw->line, address);

	if (mismatch && is_protected(gw))
		return mismatch;
	/* It would take such a slave for a plain one, and its outputs would come out wrong. */
	return asi_in(gw->unsupported, address) ? ASI_REASON_UNSUPPORTED : ASI_REASON_NONE;
}

static u64 admitted(const struct vbg *gw)
{
	unsigned int address;
	u64 slaves = 0;

	asi_for_each(address, gw->line->list[ASI_LIST_LDS] & ASI_ALL_SLAVES)
		asi_list_assign(&slaves, address, !obstacle(gw, address));
	return slaves;
}

/* Whether all that ought to be active are, and have their parameters. */
bool vbg_has_started(const struct vbg *gw)
{
	const u64 *list = gw->line->list;

	return list[ASI_LIST_LAS] == admitted(gw) && list[ASI_LIST_LDS] == gw->view.lds &&
	       !(list[ASI_LIST_PENDING] & list[ASI_LIST_LAS]);
}

static void detect(struct vbg *gw, unsigned int address, struct asi_codes codes)
{
	struct asi_line *line = gw->line;
	struct asi_slave *slave = &line->slave[address];

	vbg_forget(gw, ASI_BIT(address));
	slave->codes = codes;
	slave->inactive = ASI_REASON_STARTING;
	if (codes.id1 != 0xf || codes.id2 != 0xf)
		slave->flags = ASI_SLAVE_EXTENDED_ID;
	asi_list_assign(&gw->unsupported, address, asi_slave_describe(slave) & ~VBG_CAPABILITIES);
	/* The handshakes are the gateway's, and no guess of ours. */
	slave->flags &= ~ASI_SLAVE_PROVISIONAL;
	if (asi_in(gw->unsupported, address)) {
		slave->input_channels = 0;
		slave->output_channels = 0;
	}
	asi_list_assign(&line->held_up, address, slave->output_channels);
	line->list[ASI_LIST_LDS] |= ASI_BIT(address);
}

/* A slave may have gone since the list was read; it then has no codes, or all ones. */
enum asi_reason vbg_identify(struct vbg *gw, unsigned int address)
{
	struct vbg_command read = VBG_COMMAND(VBG_READ_CDI, sizeof(struct vbg_codes), address);
	enum asi_reason reason = vbg_ask(gw, &read);
	struct vbg_codes raw = { read.answer[0], read.answer[1] };
	struct asi_codes codes = vbg_codes_decode(raw);

	if (reason || codes.io == 0xf)
		return reason ?: ASI_REASON_NO_SLAVE;
	/* A slave with a B address is an A/B slave, and so has no channels here. */
	if (address & ASI_ADDRESS_B && !asi_is_ab(&codes))
		return ASI_REASON_NOT_AB;
	gw->actual[address] = raw;
	asi_master_lock(gw->master);
	if (!vbg_is_detected(gw, address) ||
	    memcmp(&codes, &gw->line->slave[address].codes, sizeof(codes)))
		detect(gw, address, codes);
	vbg_unlock(gw);
	return ASI_REASON_NONE;
}

static void take_power(struct vbg *gw, u32 flags, u64 lcs)
{
	struct asi_line *line = gw->line;
	bool failing = flags & VBG_POWER_FAIL, known = line->conditions & ASI_FLAG_POWER_FAIL;

	/* The LCS shows one that was too brief for the flag, and also one that we have seen. */
	if (!known && (failing || (lcs & POWER_FAIL && !gw->power_failed))) {
		vbg_count_power_fail(gw);
		vbg_forget(gw, ~0ULL);
		line->inputs.phase = ASI_PHASE_OFFLINE;
		line->searched = false;
	}
	gw->power_failed = failing || known;
	line->conditions &= ~ASI_FLAG_POWER_FAIL;
	line->conditions |= failing ? ASI_FLAG_POWER_FAIL : 0;
}

static void lose(struct vbg *gw, u64 slaves)
{
	struct asi_line *line = gw->line;
	unsigned int address;

	asi_for_each(address, slaves & line->list[ASI_LIST_LAS]) {
		line->slave_counter[ASI_COUNTER_DROPOUTS][address]++;
		line->counter[ASI_COUNTER_DROPOUTS]++;
		asi_line_fault(line, ASI_FAULT_SLAVE_LOST, address);
	}
	vbg_forget(gw, slaves);
}

/* Errors that came and went between two surveys, or that took the gateway offline at once. */
static void take_brief_errors(struct vbg *gw, u64 errors)
{
	struct asi_line *line = gw->line;
	u64 tripping = errors & asi_line_tripping(line);
	u64 unseen = tripping & ~line->list[ASI_LIST_LAS];

	line->news.fault[ASI_FAULT_MISSING] |= unseen & line->list[ASI_LIST_LPS];
	line->news.fault[ASI_FAULT_SURPLUS] |= unseen & ~line->list[ASI_LIST_LPS];
	line->list[ASI_LIST_LCS] |= errors;
	if (tripping)
		line->los_tripped = true;
	lose(gw, errors & line->list[ASI_LIST_LAS]);
}

static void take_stop(struct vbg *gw, const struct vbg_view *view)
{
	unsigned long timeout = msecs_to_jiffies(gw->co.timeout_ms);
	struct asi_line *line = gw->line;
	u8 phase = view->flags & (VBG_OFFLINE | VBG_POWER_FAIL) ? ASI_PHASE_OFFLINE :
		   view->lds ? ASI_PHASE_ACTIVATION : ASI_PHASE_DETECTION;

	vbg_forget(gw, ~0ULL);
	/* Going offline ends its pause. */
	gw->quiet = false;
	if (phase != line->inputs.phase || view->flags & VBG_POWER_FAIL)
		gw->phase_since = jiffies;
	line->inputs.phase = phase;
	/* It does not say when it has been round all addresses, which takes about 10 ms. */
	line->searched = phase == ASI_PHASE_DETECTION &&
			 time_after(jiffies, gw->phase_since + timeout / 2);
	/* It can be held offline from its own menu. */
	if (phase != ASI_PHASE_DETECTION &&
	    time_after(jiffies, gw->phase_since + START_TIMEOUTS * timeout))
		canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
}

/* Losses are published at once; what is new needs more commands first. */
static void take_losses(struct vbg *gw, const struct vbg_view *view, u64 lcs)
{
	struct asi_line *line = gw->line;
	bool stopped = view->flags & VBG_OFFLINE && !(view->flags & VBG_POWER_FAIL);
	bool watching = is_protected(gw) && !(lcs & POWER_FAIL) && !gw->power_failed &&
			(line->inputs.phase == ASI_PHASE_NORMAL || stopped);

	asi_master_lock(gw->master);
	take_power(gw, view->flags, lcs);
	if (watching && !(view->flags & VBG_POWER_FAIL))
		take_brief_errors(gw, lcs & ASI_ALL_SLAVES);
	gw->shaken = is_protected(gw) ? lcs & ASI_ALL_SLAVES : 0;
	if (view->flags & VBG_NORMAL) {
		lose(gw, line->list[ASI_LIST_LDS] & ~view->lds);
		vbg_drop(gw, ~view->las);
	} else {
		take_stop(gw, view);
	}
	gw->view = *view;
	vbg_unlock(gw);
}

static void activate(struct vbg *gw, unsigned int address)
{
	if (vbg_send_parameter(gw, address))
		return;
	asi_master_lock(gw->master);
	if (!asi_in(gw->line->list[ASI_LIST_LAS], address)) {
		gw->contacts[asi_number(address)] = (struct vbg_contacts){ .before = U8_MAX };
		gw->ready_at[asi_number(address)] = jiffies + msecs_to_jiffies(VBG_CHANNELS_MS);
		gw->unwritten |= ASI_BIT(address) & gw->line->held_up;
		asi_line_activate(gw->line, address);
	}
	vbg_unlock(gw);
}

/* Returns the slaves that need their parameter, and then are active if they were not. */
static u64 review(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	u64 *list = line->list, welcome;
	unsigned int address;

	asi_master_lock(gw->master);
	welcome = admitted(gw) & gw->view.las;
	vbg_drop(gw, ~welcome);
	asi_for_each(address, list[ASI_LIST_LDS] & ASI_ALL_SLAVES & ~list[ASI_LIST_LAS])
		line->slave[address].inactive = obstacle(gw, address) ?: ASI_REASON_STARTING;
	line->news.fault[ASI_FAULT_PERIPHERAL] |= gw->view.lpf & list[ASI_LIST_LAS] &
						  ~list[ASI_LIST_LPF];
	list[ASI_LIST_LPF] = gw->view.lpf & list[ASI_LIST_LAS];
	if (line->inputs.phase != ASI_PHASE_NORMAL) {
		line->inputs.phase = ASI_PHASE_ACTIVATION;
		gw->phase_since = jiffies;
	}
	welcome &= (~list[ASI_LIST_LAS] & ~gw->shaken) |
		   (list[ASI_LIST_LAS] & list[ASI_LIST_PENDING]);
	vbg_unlock(gw);
	return welcome;
}

static void take_gains(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	unsigned int address;

	/* It may have old channels for a newcomer, and the next command first replaces those. */
	gw->unwritten |= gw->refused & gw->view.lds & ~line->list[ASI_LIST_LDS];
	asi_for_each(address, gw->view.lds & (~line->list[ASI_LIST_LDS] | ASI_BIT(0)))
		vbg_identify(gw, address);
	asi_for_each(address, review(gw))
		activate(gw, address);
	if (line->inputs.phase == ASI_PHASE_NORMAL || canopen_trouble(&gw->co))
		return;
	asi_master_lock(gw->master);
	line->inputs.phase = ASI_PHASE_NORMAL;
	line->searched = true;
	vbg_unlock(gw);
}

/* One of the things that can change unannounced, in turn. */
static void look_deeper(struct vbg *gw)
{
	u64 detected = gw->line->list[ASI_LIST_LDS];
	unsigned int turn = gw->round++ % (2 * CANOPEN_PDOS);

	if (turn % 2) {
		vbg_fetch_inputs(gw, turn / 2);
	} else if (!turn) {
		vbg_read_counters(gw);
	} else if (turn == CANOPEN_PDOS) {
		canopen_check_pdo(&gw->co, gw->round / (2 * CANOPEN_PDOS));
	} else if (detected) {
		gw->next_codes = __ffs64(detected & ~1ULL << gw->next_codes ?: detected);
		vbg_identify(gw, gw->next_codes);
	}
}

static enum asi_reason add_errors(struct vbg *gw, u64 *lcs)
{
	u64 more;
	enum asi_reason reason = vbg_get_list(gw, VBG_GET_LCS, &more);

	*lcs |= more;
	return reason;
}

/* GET_LISTS would be one command, but the manual is unsure of its layout. */
static enum asi_reason read_view(struct vbg *gw, struct vbg_view *view, u64 *lcs)
{
	u32 flags;

	if (add_errors(gw, lcs) || vbg_get_flags(gw, &view->flags) ||
	    vbg_get_list(gw, VBG_GET_LDS, &view->lds) ||
	    vbg_get_list(gw, VBG_GET_LAS, &view->las) ||
	    (!(view->flags & VBG_PERIPHERY_OK) && vbg_get_list(gw, VBG_GET_LPF, &view->lpf)))
		return ASI_REASON_MASTER_FAULT;
	view->las &= view->lds & ASI_ALL_SLAVES;
	if (view->lds == gw->view.lds && view->las == gw->view.las)
		return ASI_REASON_NONE;

	/* A stop between these commands must not look like lost slaves; the LCS has its cause. */
	if (vbg_get_flags(gw, &flags))
		return ASI_REASON_MASTER_FAULT;
	if (flags & VBG_NORMAL)
		return ASI_REASON_NONE;
	view->flags = flags;
	return add_errors(gw, lcs);
}

enum asi_reason vbg_survey(struct vbg *gw)
{
	struct vbg_view view = {};
	u64 lcs = 0;

	if (gw->running ? read_view(gw, &view, &lcs) : vbg_get_flags(gw, &view.flags))
		return ASI_REASON_MASTER_FAULT;
	gw->surveyed_at = jiffies;
	/* Its buttons work at all times, and change the projection only along with the mode. */
	if ((view.flags ^ gw->stored.flags) & STORED_FLAGS)
		return vbg_go_offline(gw) ?: vbg_read_stored(gw);

	if (!gw->running) {
		asi_master_lock(gw->master);
		take_power(gw, view.flags, 0);
		vbg_unlock(gw);
		return ASI_REASON_NONE;
	}
	take_losses(gw, &view, lcs);
	if (view.flags & VBG_NORMAL && !gw->line->los_tripped)
		take_gains(gw);
	look_deeper(gw);
	return canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}
