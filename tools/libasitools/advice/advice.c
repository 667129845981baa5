// SPDX-License-Identifier: GPL-2.0-only
/* Advice on the line as a whole, and on addresses at which something is wrong. */
#include <libasi.h>

#include "advice/advice.h"
#include "advice/claims.h"
#include "line/listing.h"
#include "text/format.h"
#include "text/text.h"

static const struct {
	u32 flag;
	const char *sentence;
} conditions[] = {
	{ ASI_FLAG_MASTER_FAULT, "The master does not respond; check it and its connection, and "
				 "the log of the kernel or the bridge. The driver keeps trying." },
	{ ASI_FLAG_NO_OUTPUTS, "The master offers no outputs yet; for a bridge, "
			       "'asi-bridge check' finds out how to drive them safely." },
	{ ASI_FLAG_POWER_FAIL,
	  "The line has no power; check the AS-i supply, and look for a short." },
	{ ASI_FLAG_EARTH_FAULT, "A wire of the line touches earth; look for damaged cable." },
	{ ASI_FLAG_OFFLINE, "The line is offline; 'asictl online' starts it." },
	{ ASI_FLAG_WAITING_FOR_CLAIM, "The line starts when a program claims outputs (option "
				      "offline-unclaimed)." },
	{ ASI_FLAG_LOS_TRIPPED,
	  "A configuration error took the line offline; correct it (see the last fault), "
	  "then run 'asictl acknowledge'." },
	{ ASI_FLAG_PAUSED, "Data exchange is paused; 'asictl resume' continues it." },
};

static const char *about_missing(const struct listing *listing, unsigned int address)
{
	const struct asi_status *status = &listing->status;
	const char *type = type_text(&listing->info[address].config.codes);
	const char *slave = listed_name(listing, address);

	if (status->flags & ASI_FLAG_AUTO_ADDRESS_AVAILABLE)
		return text("%s is missing; connect an %s at address 0 and it will be addressed "
			    "automatically.", slave, type);
	return text("%s is missing; check its cable, or connect an %s at address 0 and run "
		    "'asictl address 0 %s'.", slave, type, address_text(address));
}

static const char *about_detected(const struct listing *listing, unsigned int address)
{
	const struct asi_status *status = &listing->status;
	const struct asi_slave_info *info = &listing->info[address];
	const char *slave = listed_name(listing, address);

	if (asi_in(status->list[ASI_LIST_SURPLUS], address) && status->mode == ASI_MODE_PROTECTED)
		return text("%s is not projected; unplug it, or project it in configuration mode.",
			    slave);
	if (asi_in(status->list[ASI_LIST_MISMATCHED], address))
		return memcmp(&info->codes, &info->config.codes, sizeof(info->codes)) != 0 ?
		       text("%s is an %s, but an %s is projected; swap it, or project it anew.",
			    slave, type_text(&info->codes), type_text(&info->config.codes)) :
		       text("%s is not the product that is projected; swap it, or project it "
			    "anew.", slave);
	if (info->inactive && info->inactive != ASI_REASON_PAUSED)
		return text("%s is not active: %s.", slave, asi_reason_message(info->inactive));
	if (info->flags & ASI_SLAVE_PERIPHERAL_FAULT)
		return text("%s reports a peripheral fault; check its auxiliary supply and what is "
			    "wired to it.", slave);
	if (info->flags & ASI_SLAVE_CTT_ERROR)
		return text("%s does not follow the handshake of its profile, so its values are "
			    "invalid.", slave);
	return NULL;
}

static const char *about(const struct listing *listing, unsigned int address)
{
	const struct asi_status *status = &listing->status;

	if (asi_in(status->list[ASI_LIST_DUPLICATE], address))
		return text("Two slaves answer at %s; unplug one, and readdress the other.",
			    listed_name(listing, address));
	if (asi_in(status->list[ASI_LIST_MISSING], address))
		return about_missing(listing, address);
	if (!asi_in(status->list[ASI_LIST_LDS], address))
		return NULL;
	if (address)
		return about_detected(listing, address);

	if (!status->auto_address)
		return "A new slave is at address 0, and is being addressed.";
	if (status->auto_address == ASI_REASON_WRONG_MODE)
		return "A new slave is at address 0; give it one with 'asictl address 0 ADDR' or "
		       "'asictl commission'.";
	return text("The new slave at address 0 is not addressed automatically: %s. "
		    "'asictl commission' finds its place.",
		    asi_reason_message(status->auto_address));
}

void advise_on_line(const struct asi_status *status, adviser *say, void *context)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(conditions); i++) {
		if (status->flags & conditions[i].flag)
			say(conditions[i].sentence, context);
	}
}

void advise(const struct listing *listing, adviser *say, void *context)
{
	const struct asi_status *status = &listing->status;
	unsigned int address;

	advise_on_line(status, say, context);
	if (status->phase == ASI_PHASE_DETECTION && !status->list[ASI_LIST_LDS])
		say("No slave answers; connect one, or check the cable.", context);
	asi_for_each(address, ASI_ALL_SLAVES | ASI_BIT(0)) {
		const char *sentence = about(listing, address);

		if (sentence)
			say(sentence, context);
	}
	advise_on_claims(listing, say, context);
	advise_on_parameters(listing, say, context);
	if (status->mode == ASI_MODE_CONFIGURATION && status->list[ASI_LIST_SURPLUS])
		say("Some slaves are not projected; 'asictl project' adopts what is connected.",
		    context);
}
