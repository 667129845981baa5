// SPDX-License-Identifier: GPL-2.0-only
/*
 * Following the state of the gateway's line.
 *
 * The gateway does not announce changes of its phase or its lists, so we poll them. One such poll
 * is a survey: it reads the flags and the lists, removes the slaves that have gone, and then
 * identifies and activates new ones. It also reads the LCS, in which the gateway collects the
 * addresses that had an error since the previous read. That reveals errors too brief for the lists.
 */
#include "../canopen/settings.h"
#include "../cycle/arrivals.h"
#include "../cycle/publish.h"
#include "../cycle/slaves.h"
#include "command.h"
#include "counters.h"
#include "identify.h"
#include "parameters.h"
#include "projection.h"
#include "steering.h"
#include "survey.h"

#define STORED_FLAGS	(VBG_CONFIGURATION | VBG_AUTO_ADDRESS)
/* How many times timeout_ms the gateway may stay offline or in activation when it should run */
#define START_TIMEOUTS	6
/* In the LCS, the bit of address 0 stands for a power fail. */
#define POWER_FAIL	ASI_BIT(0)

/* Returns why a detected slave must not be activated, or ASI_REASON_NONE. */
static enum asi_reason obstacle(const struct vbg *gw, unsigned int address)
{
	enum asi_reason mismatch = asi_line_mismatch(gw->line, address);

	if (mismatch && vbg_is_protected(gw))
		return mismatch;
	/* The gateway would treat a newer profile as a plain slave, and garble its outputs. */
	return asi_in(gw->unsupported, address) ? ASI_REASON_UNSUPPORTED : ASI_REASON_NONE;
}

/* Returns the detected slaves that may be active. */
static u64 admitted(const struct vbg *gw)
{
	unsigned int address;
	u64 slaves = 0;

	asi_for_each(address, gw->line->lds & ASI_ALL_SLAVES)
		asi_list_assign(&slaves, address, !obstacle(gw, address));
	return slaves;
}

/*
 * Returns whether all of the gateway's slaves are identified, and all that may be active are active
 * and have their parameters.
 */
bool vbg_has_started(const struct vbg *gw)
{
	const struct asi_line *line = gw->line;

	return line->las == admitted(gw) && line->lds == gw->view.lds &&
	       !(line->derived->pending & line->las);
}

static void take_power(struct vbg *gw, u32 flags, u64 lcs)
{
	struct asi_line *line = gw->line;
	bool failing = flags & VBG_POWER_FAIL, known = line->conditions & ASI_FLAG_POWER_FAIL;

	/*
	 * The LCS reveals a power fail that was too brief for us to see the flag. It also shows one
	 * that we did see, which must not be counted twice.
	 */
	if (!known && (failing || (lcs & POWER_FAIL && !gw->power_failed))) {
		vbg_count_power_fail(gw);
		vbg_forget(gw, ~0ULL);
		line->phase = ASI_PHASE_OFFLINE;
		line->searched = false;
	}
	gw->power_failed = failing || known;
	line->conditions &= ~ASI_FLAG_POWER_FAIL;
	line->conditions |= failing ? ASI_FLAG_POWER_FAIL : 0;
}

/* Forgets @slaves, and reports those that were active as lost. */
static void lose(struct vbg *gw, u64 slaves)
{
	asi_line_count_losses(gw->line, slaves & gw->line->las);
	vbg_forget(gw, slaves);
}

/*
 * Handles the addresses in the LCS. Their errors may have come and gone between two surveys, or may
 * have taken the gateway offline at once, so the lists need not show them.
 */
static void take_brief_errors(struct vbg *gw, u64 errors)
{
	struct asi_line *line = gw->line;
	u64 tripping = errors & asi_line_los(line);
	u64 unseen = tripping & ~line->las;

	asi_line_faults(line, ASI_FAULT_MISSING, unseen & line->derived->lps);
	asi_line_faults(line, ASI_FAULT_SURPLUS, unseen & ~line->derived->lps);
	asi_line_had_errors(line, errors);
	if (tripping)
		asi_line_trip_los(line);
	lose(gw, errors & line->las);
}

/* Handles a gateway that has been told to go online but is not in normal operation. */
static void take_stop(struct vbg *gw, const struct vbg_view *view)
{
	unsigned long timeout = msecs_to_jiffies(gw->co.timeout_ms);
	struct asi_line *line = gw->line;
	u8 phase = view->flags & (VBG_OFFLINE | VBG_POWER_FAIL) ? ASI_PHASE_OFFLINE :
		   view->lds ? ASI_PHASE_ACTIVATION : ASI_PHASE_DETECTION;

	vbg_forget(gw, ~0ULL);
	/* The gateway ends a pause by itself when it goes offline. */
	gw->quiet = false;
	if (phase != line->phase || view->flags & VBG_POWER_FAIL)
		gw->phase_since = jiffies;
	line->phase = phase;
	/*
	 * The gateway does not say when it has searched all addresses, which takes it about 10 ms.
	 * We assume that it has after half a time-out.
	 */
	line->searched = phase == ASI_PHASE_DETECTION &&
			 time_after(jiffies, gw->phase_since + timeout / 2);
	/* The gateway may never start, for example if it is set offline in its own menu. */
	if (phase != ASI_PHASE_DETECTION &&
	    time_after(jiffies, gw->phase_since + START_TIMEOUTS * timeout))
		canopen_fail(&gw->co, CANOPEN_DISOBEDIENT);
}

/*
 * Publishes the losses that a survey has found. They come first because they are urgent, and new
 * slaves need further commands.
 */
static void take_losses(struct vbg *gw, const struct vbg_view *view, u64 lcs)
{
	struct asi_line *line = gw->line;
	bool stopped = view->flags & VBG_OFFLINE && !(view->flags & VBG_POWER_FAIL);
	bool watching = vbg_is_protected(gw) && !(lcs & POWER_FAIL) && !gw->power_failed &&
			(line->phase == ASI_PHASE_NORMAL || stopped);

	asi_master_lock(gw->master);
	take_power(gw, view->flags, lcs);
	if (watching && !(view->flags & VBG_POWER_FAIL))
		take_brief_errors(gw, lcs & ASI_ALL_SLAVES);
	gw->last_lcs = vbg_is_protected(gw) ? lcs & ASI_ALL_SLAVES : 0;
	if (view->flags & VBG_NORMAL) {
		lose(gw, line->lds & ~view->lds);
		vbg_deactivate(gw, ~view->las);
	} else {
		take_stop(gw, view);
	}
	gw->view = *view;
	vbg_publish_unlock(gw);
}

static void activate(struct vbg *gw, unsigned int address)
{
	if (vbg_send_parameter(gw, address))
		return;
	asi_master_lock(gw->master);
	if (!asi_in(gw->line->las, address)) {
		gw->contacts[asi_number(address)] = ASI_CONTACTS_UNKNOWN;
		gw->ready_at[asi_number(address)] = jiffies + msecs_to_jiffies(VBG_CHANNELS_MS);
		gw->unwritten |= ASI_BIT(address) & gw->line->blocked_by_transfer;
		asi_line_activate(gw->line, address);
	}
	vbg_publish_unlock(gw);
}

/*
 * Updates the LAS and the LPF from the survey. Returns the slaves to pass to activate(): those that
 * can become active, and active ones whose parameter is pending.
 */
static u64 review(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	unsigned int address;
	u64 welcome;

	asi_master_lock(gw->master);
	welcome = admitted(gw) & gw->view.las;
	vbg_deactivate(gw, ~welcome);
	asi_for_each(address, line->lds & ASI_ALL_SLAVES & ~line->las)
		line->slave[address].inactive = obstacle(gw, address) ?: ASI_REASON_STARTING;
	asi_line_faults(line, ASI_FAULT_PERIPHERAL, gw->view.lpf & line->las & ~line->lpf);
	line->lpf = gw->view.lpf & line->las;
	if (line->phase != ASI_PHASE_NORMAL) {
		line->phase = ASI_PHASE_ACTIVATION;
		gw->phase_since = jiffies;
	}
	/*
	 * A slave that was in this survey's LCS may be in the next one too, for the same error. Its
	 * activation waits, or we would report it as lost a second time.
	 */
	welcome &= (~line->las & ~gw->last_lcs) | (line->las & line->derived->pending);
	vbg_publish_unlock(gw);
	return welcome;
}

/* Identifies and activates the slaves that are new, and then shows normal operation. */
static void take_gains(struct vbg *gw)
{
	struct asi_line *line = gw->line;
	unsigned int address;

	/*
	 * Where the gateway has refused to clear channels, it may have old values for a new slave.
	 * Mark those addresses, so that vbg_ask() overwrites them before the next command.
	 */
	gw->unwritten |= gw->refused & gw->view.lds & ~line->lds;
	asi_for_each(address, gw->view.lds & (~line->lds | ASI_BIT(0)))
		vbg_identify(gw, address);
	asi_for_each(address, review(gw))
		activate(gw, address);
	if (line->phase == ASI_PHASE_NORMAL || canopen_trouble(&gw->co))
		return;
	asi_master_lock(gw->master);
	line->phase = ASI_PHASE_NORMAL;
	line->searched = true;
	vbg_publish_unlock(gw);
}

/*
 * Makes one of the checks that are too costly for every survey. Eight surveys in a row reread each
 * of the four input blocks, the counters, the parameters of one PDO, and the codes of two slaves.
 */
static void run_next_check(struct vbg *gw)
{
	u64 detected = gw->line->lds;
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

/*
 * Reads the LCS, the flags and the lists. The command GET_LISTS would return most of that at once,
 * but the manual is inconsistent about the layout of its answer.
 */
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

	/*
	 * The lists have changed. If the gateway stopped after we read its flags, that must not
	 * look like lost slaves. So read the flags again, and after a stop also the LCS, which has
	 * the cause.
	 */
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
	/*
	 * The buttons on the gateway work even while we control it. They change the projection only
	 * together with the mode, so watching the flags is enough to notice that.
	 */
	if ((view.flags ^ gw->stored.flags) & STORED_FLAGS)
		return vbg_go_offline(gw) ?: vbg_read_stored(gw);

	if (!gw->running) {
		asi_master_lock(gw->master);
		take_power(gw, view.flags, 0);
		vbg_publish_unlock(gw);
		return ASI_REASON_NONE;
	}
	take_losses(gw, &view, lcs);
	if (view.flags & VBG_NORMAL && !gw->line->derived->los_tripped)
		take_gains(gw);
	run_next_check(gw);
	return canopen_trouble(&gw->co) ? ASI_REASON_MASTER_FAULT : ASI_REASON_NONE;
}
