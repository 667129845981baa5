// SPDX-License-Identifier: GPL-2.0-only
/* Describing a netlink event, both in words and as JSON. */
#include <libasi.h>

#include "names/meaning.h"
#include "names/names.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/text.h"

#include "../netlink/client.h"
#include "notice.h"
#include "result.h"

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
