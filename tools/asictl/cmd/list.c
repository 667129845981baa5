// SPDX-License-Identifier: GPL-2.0-only
/* asictl list: list the masters. */
#include <asi/netlink.h>
#include <errno.h>
#include <libasi.h>
#include <stdio.h>

#include "cli/command.h"
#include "names/names.h"
#include "text/keywords.h"
#include "text/text.h"

#include "../master/reach.h"
#include "../netlink/client.h"
#include "../output/result.h"
#include "commands.h"

#define MAX_MASTERS	256

static struct asi_info infos[MAX_MASTERS];

static void keep_info(int number, void *argument, void *context)
{
	infos[(unsigned int)number % MAX_MASTERS] = *(struct asi_info *)argument;
}

static void show_master(int number, void *argument, void *masters)
{
	const struct asi_info *info = &infos[(unsigned int)number % MAX_MASTERS];
	const struct asi_status *status = argument;
	json_object *object = put_object(masters, NULL);

	put_text(object, "device", text("asi%d", number));
	put_text(object, "driver", info->driver);
	put_text(object, "serial", info->serial);
	put_number(object, "line", info->line);
	put_text(object, "parent", info->parent);
	put_names(object, "capabilities", capability_names, info->capabilities);
	put_text(object, "phase", name_of(phase_names, status->phase));
	put_text(object, "mode", name_of(mode_names, status->mode));
	if (!json_wanted)
		printf("asi%-4d %-12s %-16s %-4u %-10s %-13s %u\n", number, info->driver,
		       info->serial, info->line, name_of(phase_names, status->phase),
		       name_of(mode_names, status->mode), hweight64(status->list[ASI_LIST_LAS]));
}

static void list(char **words)
{
	struct connection *kernel = connection();
	json_object *masters = json_object_new_array();
	struct asi_status status;
	struct asi_info info;
	int error;

	if (!json_wanted)
		puts("DEVICE  DRIVER       SERIAL           LINE PHASE      MODE          ACTIVE");
	error = netlink_dump(kernel, ALL_MASTERS, ASI_CMD_GET_INFO, &info, sizeof(info), keep_info,
			     NULL) ?:
		netlink_dump(kernel, ALL_MASTERS, ASI_CMD_GET_STATUS, &status, sizeof(status),
			     show_master, masters);
	if (error == -EPERM)
		fail("permission", "listing the masters needs root or CAP_NET_ADMIN here");
	if (error)
		fail("failed", "cannot list the masters: %s", strerror(-error));
	if (!json_wanted && !json_object_array_length(masters) && asi_find("") < 0)
		note("%s", asi_error());
	print_result(masters, NULL);
}

const struct command list_command = {
	"list", list, 0, 0, NULL, "",
	"list the masters",
	"Each line of a card has its own master. ACTIVE is the number of its active\n"
	"slaves. If there are several masters, choose one for the other commands with\n"
	"-d asiN or ASI_DEVICE=asiN.",
};
