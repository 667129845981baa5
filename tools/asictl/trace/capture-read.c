// SPDX-License-Identifier: GPL-2.0-only
/* Reading a capture with libpcap, which also reads what Wireshark's tools have made of one. */
#include <errno.h>
#include <pcap.h>

#include "clock.h"
#include "text/text.h"
#include "trace/packet.h"

#include "capture.h"

static struct {
	const char *device;	/* the master that the user has chosen, or NULL */
	int master;		/* that of the packets so far, or -1 */
	struct asi_config names;
	names_taker *take_names;
	entry_taker *take;
} reader;

/* A name belongs to one slave at a time, so a slave that gets it takes it from any other. */
static void learn_name(unsigned int own, const char *name)
{
	if (!strcmp(reader.names.slave[own].name, name))
		return;
	for (unsigned int address = 0; *name && address < ASI_ADDRESSES; address++) {
		if (!strcmp(reader.names.slave[address].name, name))
			*reader.names.slave[address].name = '\0';
	}
	memcpy(reader.names.slave[own].name, name, ASI_NAME_SIZE);
	reader.take_names(&reader.names);
}

static const char *take_packet(const struct pcap_pkthdr *head, const u8 *packet)
{
	char name[ASI_NAME_SIZE];
	struct entry entry;
	const char *wrong = decode_packet(packet, head->caplen, &entry, name);

	if (wrong || !entry.type ||
	    (reader.device && strcmp(reader.device, text("asi%u", entry.master)) != 0))
		return wrong;
	if (reader.master >= 0 && reader.master != entry.master)
		return text("is of asi%u, and the earlier ones of asi%d; choose one with -d",
			    entry.master, reader.master);
	if (head->ts.tv_sec < 0 || head->ts.tv_sec > UINT32_MAX)
		return "has an impossible time";
	reader.master = entry.master;
	entry.unix_ns = head->ts.tv_sec * NS_PER_S + head->ts.tv_usec * 1000LL;
	if (entry.address < ASI_ADDRESSES)
		learn_name(entry.address, name);
	reader.take(&entry, &reader.names);
	return NULL;
}

static const char *take_packets(pcap_t *capture, const char *path)
{
	if (pcap_datalink(capture) != LINKTYPE_EXPORTED_PDU)
		return text("%s is a capture, but not of an AS-i line", path);
	for (unsigned long long number = 1;; number++) {
		struct pcap_pkthdr *head;
		const u8 *packet;
		int result = pcap_next_ex(capture, &head, &packet);
		const char *wrong;

		if (result == PCAP_ERROR_BREAK && reader.device && reader.master < 0)
			return text("%s has no packet of a master called %s", path, reader.device);
		if (result == PCAP_ERROR_BREAK)
			return NULL;
		if (result != 1)
			return text("%s is damaged or cut short at packet %llu: %s", path, number,
				    pcap_geterr(capture));
		wrong = take_packet(head, packet);
		if (wrong)
			return text("packet %llu of %s %s", number, path, wrong);
	}
}

const char *read_capture(const char *path, const char *device, names_taker *take_names,
			 entry_taker *take)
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
	reader = (typeof(reader)){ .device = device, .master = -1, .take_names = take_names,
				   .take = take };
	wrong = take_packets(capture, path);
	pcap_close(capture);
	return wrong;
}
