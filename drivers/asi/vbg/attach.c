// SPDX-License-Identifier: GPL-2.0-only
/*
 * Attaching and detaching gateways. A gateway cannot be discovered, so the user names its interface
 * and node. We create a platform device for it, which device.c then probes.
 */
#include <linux/asi/master.h>
#include <linux/slab.h>

#include "attach.h"
#include "device.h"
#include "module-params.h"

/* The core calls only one function of an attacher at a time, so this list needs no lock of ours. */
static LIST_HEAD(sites);

static void remove_site(struct vbg_site *site)
{
	platform_device_unregister(site->device);
	list_del(&site->entry);
	kfree(site);
}

static struct vbg_site *site_of(const struct device *parent)
{
	struct vbg_site *site;

	list_for_each_entry(site, &sites, entry) {
		if (&site->device->dev == parent)
			return site;
	}
	return NULL;
}

/*
 * Returns false if this gateway is attached already. If its device exists but has been unbound from
 * the driver, we remove the device here, since it has no master through which it could be detached.
 */
static bool make_room(const char *interface, u32 node)
{
	struct vbg_site *site;

	list_for_each_entry(site, &sites, entry) {
		if (site->node != node || strcmp(site->interface, interface))
			continue;
		if (READ_ONCE(site->device->dev.driver))
			return false;
		remove_site(site);
		break;
	}
	return true;
}

static enum asi_reason attach(const char *interface, u32 node, u32 *number)
{
	enum asi_reason reason;
	struct vbg_site *site;

	if (!node || node > VBG_LAST_NODE || node == READ_ONCE(vbg_params.host_node))
		return ASI_REASON_BAD_VALUE;
	if (!make_room(interface, node))
		return ASI_REASON_ATTACHED;
	site = kzalloc(sizeof(*site), GFP_KERNEL);
	if (!site)
		return ASI_REASON_NO_MEMORY;
	strscpy(site->interface, interface, sizeof(site->interface));
	site->node = node;
	site->reason = ASI_REASON_NO_MEMORY;
	/* The probe is synchronous, so its result is in the site when this returns. */
	site->device = platform_device_register_data(NULL, VBG_DRIVER_NAME, PLATFORM_DEVID_AUTO,
						     &site, sizeof(site));
	if (IS_ERR(site->device)) {
		kfree(site);
		return ASI_REASON_NO_MEMORY;
	}

	list_add(&site->entry, &sites);
	reason = site->reason;
	*number = site->number;
	if (reason)
		remove_site(site);
	return reason;
}

static bool owns(const struct device *parent)
{
	return site_of(parent);
}

static void detach(struct device *parent)
{
	remove_site(site_of(parent));
}

static struct asi_attacher vbg_attacher = {
	.name	= VBG_DRIVER_NAME,
	.attach	= attach,
	.owns	= owns,
	.detach	= detach,
};

void vbg_attach_init(void)
{
	asi_attacher_register(&vbg_attacher);
}

/* Stops accepting new gateways, and detaches all that are left. */
void vbg_attach_exit(void)
{
	struct vbg_site *site, *next;

	asi_attacher_unregister(&vbg_attacher);
	list_for_each_entry_safe(site, next, &sites, entry)
		remove_site(site);
}
