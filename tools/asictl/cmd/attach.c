// SPDX-License-Identifier: GPL-2.0-only
/* asictl attach: create the master for a gateway on a CAN interface. */
#include <asi/netlink.h>
#include <libasi.h>
#include <stdio.h>

#include "cli/command.h"
#include "text/number.h"
#include "text/text.h"

#include "../master/reach.h"
#include "../master/request.h"
#include "../netlink/client.h"
#include "../output/result.h"
#include "commands.h"

#define DRIVER		"asi-vbg-can"
#define LAST_NODE	99

static const char *remedy(const struct asi_attachment *attachment)
{
	switch (attachment->op.reason) {
	case ASI_REASON_NO_INTERFACE:
		return "; 'ip link show type can' lists them";
	case ASI_REASON_INTERFACE_DOWN:
		return text("; try 'ip link set %s up type can bitrate 125000 restart-ms 100'",
			    attachment->interface);
	case ASI_REASON_NO_GATEWAY:
		return "; check the node, the bit rate, the terminators and the AS-i supply";
	case ASI_REASON_NOT_GATEWAY:
		return "; check the node";
	case ASI_REASON_BAD_VALUE:
		return "; that node is this host's own (the module's parameter host_node)";
	default:
		return NULL;
	}
}

static void attach(char **words)
{
	struct asi_attachment attachment = { .driver = DRIVER };
	json_object *result;
	long long node = 0;

	if (strlen(words[0]) >= sizeof(attachment.interface))
		usage("'%.80s' is too long for the name of an interface", words[0]);
	need(parse_number(words[1], 1, LAST_NODE, &node));
	snprintf(attachment.interface, sizeof(attachment.interface), "%s", words[0]);
	attachment.node = node;

	if (netlink_request(connection(), ALL_MASTERS, ASI_CMD_ATTACH, &attachment)) {
		const struct asi_op *op = &attachment.op;

		if (op->reason == ASI_REASON_UNSUPPORTED)
			fail(asi_reason_name(op->reason), "the module " DRIVER " cannot be loaded");
		if (!remedy(&attachment))
			refused(op);
		fail(asi_reason_name(op->reason), "%s, node %lld: %s%s", words[0], node,
		     asi_reason_message(op->reason), remedy(&attachment));
	}
	result = json_object_new_object();
	put_text(result, "device", text("asi%u", attachment.master));
	print_result(result, text("asi%u", attachment.master));
}

const struct command attach_command = {
	"attach", attach, 2, 2, NULL, "INTERFACE NODE",
	"create a master for a VBG-CAN gateway, and print its name",
	"INTERFACE is a CAN interface that is up, such as can0. NODE is the gateway's\n"
	"CANopen node ID, which is 3 on delivery. The gateway's line is taken offline,\n"
	"and keeps its projection and mode.",
};
