// SPDX-License-Identifier: GPL-2.0-only
/*
 * Implements a PCI device with one memory BAR, behind QEMU's x-pci-proxy-dev.
 *
 * QEMU calls that device experimental, and its protocol private. This file follows the protocol of
 * QEMU 7.2, as defined in its include/hw/remote/mpqemu-link.h.
 */
#include <err.h>
#include <linux/pci_regs.h>
#include <sys/socket.h>

#include "guest.h"

#define CLASS_OTHER	0xff000000

enum command {
	SHARE_MEMORY, ANSWER, CONFIG_WRITE, CONFIG_READ, BAR_WRITE, BAR_READ, SHARE_INTERRUPT,
	RESET,
};

struct message {
	struct {
		int command;
		size_t size;
	} head;
	union {
		u64 answer;
		struct {
			u32 offset, value;
			int size;
		} config;
		struct {
			u64 address, value;
			unsigned int size;
		} bar;
		u8 longest[256];
	};
};

static u32 config[PCI_STD_HEADER_SIZEOF / sizeof(u32)] = {
	[PCI_VENDOR_ID / 4] = SIM_RTL_DEVICE << 16 | SIM_RTL_VENDOR,
	[PCI_CLASS_REVISION / 4] = CLASS_OTHER,
};

static const u32 writable[ARRAY_SIZE(config)] = {
	[PCI_COMMAND / 4] = PCI_COMMAND_MEMORY,
	[PCI_BASE_ADDRESS_0 / 4] = -SIM_RTL_SIZE,
};

static u32 access_config(const struct message *message)
{
	unsigned int word = message->config.offset / 4, shift = message->config.offset % 4 * 8;
	u32 mask = (u32)((1ULL << 8 * message->config.size) - 1) << shift;

	if (word >= ARRAY_SIZE(config))
		return 0;
	if (message->head.command == CONFIG_WRITE)
		config[word] ^= (config[word] ^ message->config.value << shift) & mask &
				writable[word];
	return (config[word] & mask) >> shift;
}

static u32 access_bar(const struct message *message)
{
	unsigned int offset = message->bar.address % SIM_RTL_SIZE;

	if (message->bar.size != sizeof(u32) || offset % sizeof(u32))
		errx(1, "the guest has accessed part of a word at %#x", offset);
	if (message->head.command == BAR_READ)
		return register_read(offset);
	register_write(offset, message->bar.value);
	return 0;
}

static bool receive(int socket, void *data, size_t size)
{
	return !size || recv(socket, data, size, MSG_WAITALL) == (ssize_t)size;
}

static void answer(int socket, u32 value)
{
	const struct message message = { { ANSWER, sizeof(u64) }, .answer = value };

	/* An error is ignored: if QEMU has exited, the next receive() fails too. */
	send(socket, &message, sizeof(message.head) + sizeof(u64), MSG_NOSIGNAL);
}

void proxy_serve(int socket)
{
	struct message message;

	while (receive(socket, &message.head, sizeof(message.head))) {
		if (message.head.size > sizeof(message.longest) ||
		    !receive(socket, message.longest, message.head.size))
			errx(1, "this QEMU speaks another protocol to its proxy device");

		switch (message.head.command) {
		case CONFIG_WRITE:
		case CONFIG_READ:
			answer(socket, access_config(&message));
			break;
		case BAR_WRITE:
		case BAR_READ:
			answer(socket, access_bar(&message));
			break;
		case RESET:
			answer(socket, 0);
			break;
		case SHARE_MEMORY:
		case SHARE_INTERRUPT:
			break;
		default:
			errx(1, "QEMU has sent the unknown command %d", message.head.command);
		}
	}
}
