// SPDX-License-Identifier: GPL-2.0-only
/*
 * The netlink policy, which lists the attributes that a request may contain. Netlink refuses all
 * others. The policy checks only types and lengths: attributes.c checks the contents of nests, and
 * each operation checks its values.
 *
 * Do not edit: "make netlink" generates this file from Documentation/netlink/specs/asi.yaml.
 */
#include "policy.h"

const struct nla_policy asi_netlink_policy[ASI_A_MAX + 1] = {
	[ASI_A_MASTER]			= { .type = NLA_U32 },
	[ASI_A_OP_FLAGS]		= { .type = NLA_U32 },
	[ASI_A_DRIVER]			= { .type = NLA_NUL_STRING, .len = 31 },
	[ASI_A_MODE]			= { .type = NLA_U8 },
	[ASI_A_ADDRESS]			= { .type = NLA_U8 },
	[ASI_A_PROJECTED_CODES]		= NLA_POLICY_EXACT_LEN(4),
	[ASI_A_PROJECTED]		= { .type = NLA_U8 },
	[ASI_A_WAIVED]			= { .type = NLA_U8 },
	[ASI_A_PROJECTED_PARAMETER]	= { .type = NLA_U8 },
	[ASI_A_FAILSAFE]		= { .type = NLA_U8 },
	[ASI_A_FAILSAFE_DIGITAL]	= { .type = NLA_U8 },
	[ASI_A_FAILSAFE_CHANNELS]	= NLA_POLICY_EXACT_LEN(8),
	[ASI_A_PROJECTED_IDENTITY]	= NLA_POLICY_EXACT_LEN(8),
	[ASI_A_NAME]			= { .type = NLA_NUL_STRING, .len = 63 },
	[ASI_A_PARAMETER]		= { .type = NLA_U8 },
	[ASI_A_CHANNELS]		= NLA_POLICY_EXACT_LEN(8),
	[ASI_A_OPTIONS]			= { .type = NLA_NESTED },
	[ASI_A_LOS]			= { .type = NLA_U64 },
	[ASI_A_SLAVE]			= { .type = NLA_NESTED },
	[ASI_A_SLAVES]			= { .type = NLA_U64 },
	[ASI_A_NEW_ADDRESS]		= { .type = NLA_U8 },
	[ASI_A_VALUE]			= { .type = NLA_U8 },
	[ASI_A_CALL]			= { .type = NLA_U8 },
	[ASI_A_TIMEOUT_MS]		= { .type = NLA_U32 },
	[ASI_A_STRING_TYPE]		= { .type = NLA_U8 },
	[ASI_A_DATA]			= { .type = NLA_BINARY },
	[ASI_A_SERVICE]			= { .type = NLA_U8 },
	[ASI_A_INDEX]			= { .type = NLA_U8 },
	[ASI_A_SUBINDEX]		= { .type = NLA_U8 },
	[ASI_A_READ_LENGTH]		= { .type = NLA_U8 },
	[ASI_A_INTERFACE]		= { .type = NLA_NUL_STRING, .len = 15 },
	[ASI_A_NODE]			= { .type = NLA_U32 },
	[ASI_A_POINTS]			= { .type = NLA_NESTED },
	[ASI_A_NAMED_SLAVE]		= { .type = NLA_NESTED },
};
