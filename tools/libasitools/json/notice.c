// SPDX-License-Identifier: GPL-2.0-only
/* Describing an event of a line, both in words and as JSON. */
#include <libasi.h>

#include "json/notice.h"
#include "names/meaning.h"
#include "names/names.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"

/* Changes of the other lists follow from these, or from a fault that has an event of its own. */
#define NOTABLE_LISTS	(BIT(ASI_LIST_LDS) | BIT(ASI_LIST_LAS) | BIT(ASI_LIST_SAFETY_TRIPPED) | \
			 BIT(ASI_LIST_WARNING) | BIT(ASI_LIST_UNAVAILABLE))

const char *put_state(json_object *event, unsigned int phase, unsigned int mode, u32 flags)
{
	put_text(event, "phase", name_of(phase_names, phase));
	put_text(event, "mode", name_of(mode_names, mode));
	put_names(event, "flags", flag_names, flags);
	return text("%s, %s mode: %s", name_of(phase_names, phase), name_of(mode_names, mode),
		    names_of(flag_names, flags, " "));
}

static const char *describe_list(json_object *event, const struct asi_notice *notice)
{
	u64 added = notice->changed & notice->slaves, removed = notice->changed & ~notice->slaves;

	put_text(event, "list", name_of(list_names, notice->list));
	put_list(event, "added", added);
	put_list(event, "removed", removed);
	return text(" %s%s%s, now", name_of(list_names, notice->list),
		    added ? text(" +%s", list_text(added)) : "",
		    removed ? text(" -%s", list_text(removed)) : "");
}

static void describe_slave(json_object *event, char *line, const struct asi_config *names,
			   const struct asi_notice *notice)
{
	put_text(event, "address", address_text(notice->address));
	append(line, " %s", named_text(names, notice->address % ASI_ADDRESSES));
	if (notice->op.fields & ASI_HAS_NEW_ADDRESS) {
		put_text(event, "new_address", address_text(notice->new_address));
		append(line, " -> %s", named_text(names, notice->new_address % ASI_ADDRESSES));
	}
	if (notice->op.fields & ASI_HAS_PARAMETER) {
		put_number(event, "sent", notice->parameter_sent);
		put_number(event, "echo", notice->parameter_echo);
		append(line, " sent %u, echo %u", notice->parameter_sent, notice->parameter_echo);
	}
}

const char *put_notice(json_object *event, const struct asi_config *names,
		       const struct asi_notice *notice)
{
	char *line = text("%s", name_of(notice_names, notice->type));
	u32 has = notice->op.fields;

	if (has & ASI_HAS_STATE)
		append(line, " %s", put_state(event, notice->phase, notice->mode, notice->flags));
	if (has & ASI_HAS_STATE && notice->auto_address) {
		put_text(event, "auto_address_refused", asi_reason_name(notice->auto_address));
		append(line, "; 0 is not addressed: %s", asi_reason_name(notice->auto_address));
	}
	if (has & ASI_HAS_LIST)
		append(line, "%s", describe_list(event, notice));
	if (has & ASI_HAS_FAULT) {
		put_text(event, "fault", name_of(fault_names, notice->fault));
		append(line, " %s", name_of(fault_names, notice->fault));
	}
	if (has & ASI_HAS_CLAIM_STATE) {
		put_text(event, "state", name_of(claim_state_names, notice->claim_state));
		append(line, " %s", name_of(claim_state_names, notice->claim_state));
	}
	if (has & ASI_HAS_SLAVES) {
		put_list(event, "slaves", notice->slaves);
		append(line, " %s", notice->type == ASI_NOTICE_COUNTERS && !notice->slaves ?
				    "all" : list_text(notice->slaves));
	}
	if (has & ASI_HAS_ADDRESS)
		describe_slave(event, line, names, notice);
	return line;
}

const char *notice_text(const struct asi_config *names, const struct asi_notice *notice)
{
	json_object *unused = json_object_new_object();
	const char *line = put_notice(unused, names, notice);

	json_object_put(unused);
	return line;
}

struct asi_notice last_fault(const struct asi_status *status)
{
	return (struct asi_notice){
		.op.fields = ASI_HAS_FAULT |
			     (asi_is_address(status->fault_address) ? ASI_HAS_ADDRESS : 0),
		.type = ASI_NOTICE_FAULT,
		.time_ns = status->fault_time_ns,
		.fault = status->fault,
		.address = status->fault_address,
	};
}

bool is_notable(struct told_state *told, const struct asi_notice *notice)
{
	struct told_state before = *told;

	if (notice->type == ASI_NOTICE_LIST)
		return asi_in(NOTABLE_LISTS, notice->list % ASI_LIST_SLOTS);
	if (notice->type != ASI_NOTICE_STATE)
		return notice->type != ASI_NOTICE_PARAMETER;
	*told = (struct told_state){ notice->phase, notice->mode };
	return told->phase != before.phase || told->mode != before.mode;
}
