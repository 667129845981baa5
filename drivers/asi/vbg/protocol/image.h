/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The gateway's process image, according to its manual of 2003. None of this has been tried on the
 * device.
 *
 * There is one image for inputs and one for outputs. Each has a nibble for every address, and
 * travels in four PDOs of eight bytes. The nibble of address 0 contains flags instead of data.
 */
#ifndef ASI_VBG_PROTOCOL_IMAGE_H
#define ASI_VBG_PROTOCOL_IMAGE_H

#include <linux/asi/plain.h>

#include "../canopen/client.h"

#define VBG_IMAGE_BYTES		(CANOPEN_PDOS * CANOPEN_PDO_BYTES)

/* The CANopen objects that contain the images, with one subindex for each PDO's block */
#define VBG_OUTPUT_INDEX	0x2010
#define VBG_INPUT_INDEX		0x2040
#define VBG_INPUT_BLOCK(number)	CANOPEN_OBJECT(VBG_INPUT_INDEX, (number) + 1)

/*
 * The flags in the image's first byte, which the manual calls F0 to F3. It is unclear about those
 * that show and switch the mode, so we never read the input F3, and always send the outputs F2 and
 * F3 as 0.
 */
#define VBG_IN_CONFIG_ERROR	BIT(4)
#define VBG_IN_POWER_FAIL	BIT(5)
#define VBG_IN_PERIPHERAL	BIT(6)
#define VBG_OUT_OFFLINE		BIT(4)
#define VBG_OUT_OFFLINE_ON_ERROR BIT(5)

struct vbg_image {
	u8 byte[VBG_IMAGE_BYTES];
};

/*
 * UNCONFIRMED: that D3 is a nibble's top bit, which one section of the manual says and another
 * contradicts; and that an output bit of 1 means on.
 */
static inline u8 vbg_nibble(const u8 *image, unsigned int address)
{
	return image[address / 2] >> (address % 2 ? 0 : 4) & 0xf;
}

/* The nibble of @address in @image must still be zero. */
static inline void vbg_add_nibble(u8 *image, unsigned int address, u8 nibble)
{
	image[address / 2] |= nibble << (address % 2 ? 0 : 4);
}

#endif /* ASI_VBG_PROTOCOL_IMAGE_H */
