// SPDX-License-Identifier: GPL-2.0-only
/* Reading a capture with libpcap, which also reads what Wireshark's tools have made of one. */
#include <errno.h>
#include <pcap.h>

#include "clock.h"
#include "text/text.h"
#include "trace/packet.h"

#include "capture.h"

static const char *take_packet(const struct pcap_pkthdr *head, const u8 *packet, entry_taker *take)
{
	static struct asi_config names;
	char name[ASI_NAME_SIZE];
	struct entry entry;
	const char *wrong = decode_packet(packet, head->caplen, &entry, name);

	if (wrong || !entry.type)
		return wrong;
	if (head->ts.tv_sec < 0 || head->ts.tv_sec > UINT32_MAX)
		return "has an impossible time";
	entry.unix_ns = head->ts.tv_sec * NS_PER_S + head->ts.tv_usec * 1000LL;
	if (entry.address < ASI_ADDRESSES)
		memcpy(names.slave[entry.address].name, name, sizeof(name));
	take(&entry, &names);
	return NULL;
}

static const char *take_packets(pcap_t *capture, const char *path, entry_taker *take)
{
	if (pcap_datalink(capture) != LINKTYPE_EXPORTED_PDU)
		return text("%s is a capture, but not of an AS-i line", path);
	for (unsigned long long number = 1;; number++) {
		struct pcap_pkthdr *head;
		const u8 *packet;
		int result = pcap_next_ex(capture, &head, &packet);
		const char *wrong;

		if (result == PCAP_ERROR_BREAK)
			return NULL;
		if (result != 1)
			return text("%s is damaged or cut short at packet %llu: %s", path, number,
				    pcap_geterr(capture));
		wrong = take_packet(head, packet, take);
		if (wrong)
			return text("packet %llu of %s %s", number, path, wrong);
	}
}

const char *read_capture(const char *path, entry_taker *take)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	char cause[PCAP_ERRBUF_SIZE] = "";
	const char *wrong;
	pcap_t *capture;

	if (!file)
		return text("cannot read %s: %s", path, strerror(errno));
	capture = pcap_fopen_offline(file, cause);
	if (!capture) {
		fclose(file);
		return text("%s is not a capture: %s", path, cause);
	}
	wrong = take_packets(capture, path, take);
	pcap_close(capture);
	return wrong;
}
