/* SPDX-License-Identifier: GPL-2.0-only */
/* Letting users attach and detach gateways. */
#ifndef ASI_VBG_ATTACH_H
#define ASI_VBG_ATTACH_H

void vbg_attach_init(void);
void vbg_attach_exit(void);

#endif /* ASI_VBG_ATTACH_H */
