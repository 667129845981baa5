/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's parameters. */
#ifndef ASI_VBG_MODULE_PARAMS_H
#define ASI_VBG_MODULE_PARAMS_H

/* They can change at any time, so use READ_ONCE(). A gateway copies them when it is attached. */
struct vbg_module_params {
	unsigned int timeout_ms;
	unsigned int host_node;
	unsigned int bitrate;
};

extern struct vbg_module_params vbg_params;

#endif /* ASI_VBG_MODULE_PARAMS_H */
