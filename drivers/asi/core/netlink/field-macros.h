/* SPDX-License-Identifier: GPL-2.0-only */
/* The initializers of struct asi_field that the generated tables in fields.c use. */
#ifndef ASI_CORE_NETLINK_FIELD_MACROS_H
#define ASI_CORE_NETLINK_FIELD_MACROS_H

#ifdef __KERNEL__
#include <linux/build_bug.h>
#else
#include <assert.h>
#endif

#include <linux/asi/plain.h>

#define MEMBER(type, member) \
	.offset = offsetof(struct type, member), .size = sizeof_field(struct type, member)

/*
 * A member for whose attribute the spec gives a size. The build fails unless the member has that
 * many @bytes. The structure only serves to put the assertion inside an expression.
 */
#define SIZED(type, member, bytes) \
	MEMBER(type, member) + 0 * sizeof(struct { \
		static_assert(sizeof_field(struct type, member) == (bytes), \
			      "the netlink spec has another size for " #type "." #member); \
		int unused; \
	})

#endif /* ASI_CORE_NETLINK_FIELD_MACROS_H */
