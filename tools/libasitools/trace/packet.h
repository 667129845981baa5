/* SPDX-License-Identifier: GPL-2.0-only */
/* An entry as a packet of a capture. Documentation/userspace-api/captures.rst has the format. */
#ifndef ASITOOLS_TRACE_PACKET_H
#define ASITOOLS_TRACE_PACKET_H

#include "trace/entry.h"

/* Wireshark's "exported PDU", whose packets name the dissector that is to decode them. */
#define LINKTYPE_EXPORTED_PDU	252
#define LARGEST_PACKET		128

/* Returns the size of the packet. @name is that of the entry's slave, or "". */
size_t encode_packet(const struct entry *entry, const char *name, u8 packet[static LARGEST_PACKET]);
/*
 * Returns NULL, or else what is wrong with the packet. It sets neither of the entry's times, and
 * for a packet that a later version has added, it sets the entry's type to 0.
 */
const char *decode_packet(const u8 *packet, size_t size, struct entry *entry,
			  char name[static ASI_NAME_SIZE]);

#endif /* ASITOOLS_TRACE_PACKET_H */
