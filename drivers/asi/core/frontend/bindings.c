// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling the front ends about the projected slaves. They follow the projection and not the line,
 * so that a slave with a loose contact keeps its devices.
 */
#include <linux/asi/frontend.h>
#include <linux/slab.h>

#include "../line/names.h"
#include "bindings.h"

/* What one front end has made of the slaves of one master. */
struct asi_binding {
	struct list_head node;
	struct asi_frontend *frontend;
	struct asi_projected told;	/* the argument for the front end's functions */
	bool is_complete;		/* it has taken every slave of the configuration @serial */
	u32 serial;
	struct bound_slave {
		void *priv;		/* NULL if the front end has nothing for this address */
		struct asi_codes codes;
		struct asi_shape shape;
	} slave[ASI_ADDRESSES];
};

/* Protects both lists and all bindings. It is taken before a master's lock. */
static DEFINE_MUTEX(bindings_lock);
static LIST_HEAD(frontends);
static LIST_HEAD(masters);

static struct asi_slave_config describe(struct asi_master *master, unsigned int address,
					struct asi_projected *told)
{
	struct asi_slave_config config;

	asi_master_lock(master);
	config = master->demand.config.slave[address];
	asi_names_copy(master, address, told->point_name);
	asi_master_unlock(master);

	told->master = master;
	told->parent = &master->dev;
	told->address = address;
	told->shape = asi_shape_of_projection(&config);
	snprintf(told->label, sizeof(told->label), "asi%u-%u%s", master->number,
		 ASI_ADDRESS_ARGS(address));
	memcpy(told->name, config.name, sizeof(told->name));
	return config;
}

static void remove_slave(struct asi_binding *binding, struct bound_slave *slave)
{
	if (slave->priv)
		binding->frontend->remove(slave->priv);
	slave->priv = NULL;
}

static void add_slave(struct asi_binding *binding, struct bound_slave *slave,
		      struct asi_codes codes)
{
	const struct asi_projected *told = &binding->told;
	void *priv = binding->frontend->add(told);

	if (!IS_ERR(priv)) {
		*slave = (struct bound_slave){ priv, codes, told->shape };
		return;
	}
	binding->is_complete = false;
	dev_warn_ratelimited(told->parent, "cannot offer slave %u%s through %s: %pe\n",
			     ASI_ADDRESS_ARGS(told->address), binding->frontend->name, priv);
}

static void update_slave(struct asi_master *master, struct asi_binding *binding,
			 unsigned int address)
{
	struct asi_slave_config config = describe(master, address, &binding->told);
	struct bound_slave *slave = &binding->slave[address];

	if (!config.projected || memcmp(&config.codes, &slave->codes, sizeof(config.codes)) ||
	    memcmp(&binding->told.shape, &slave->shape, sizeof(slave->shape)))
		remove_slave(binding, slave);
	if (slave->priv)
		binding->frontend->rename(slave->priv, &binding->told);
	else if (config.projected)
		add_slave(binding, slave, config.codes);
}

static struct asi_binding *find_binding(struct asi_master *master,
					const struct asi_frontend *frontend)
{
	struct asi_binding *binding;

	list_for_each_entry(binding, &master->bindings.list, node) {
		if (binding->frontend == frontend)
			return binding;
	}
	return NULL;
}

static struct asi_binding *new_binding(struct asi_master *master, struct asi_frontend *frontend)
{
	struct asi_binding *binding = kzalloc(sizeof(*binding), GFP_KERNEL);

	if (binding) {
		binding->frontend = frontend;
		list_add(&binding->node, &master->bindings.list);
	}
	return binding;
}

static void bind(struct asi_master *master, struct asi_frontend *frontend)
{
	struct asi_binding *binding = find_binding(master, frontend) ?:
				      new_binding(master, frontend);
	unsigned int address;
	u32 serial;

	asi_master_lock(master);
	serial = asi_names_serial(master);
	asi_master_unlock(master);
	if (!binding || (binding->is_complete && binding->serial == serial))
		return;

	binding->is_complete = true;
	binding->serial = serial;
	asi_for_each(address, ASI_ALL_SLAVES)
		update_slave(master, binding, address);
}

static void unbind(struct asi_master *master, const struct asi_frontend *frontend)
{
	struct asi_binding *binding = find_binding(master, frontend);

	if (!binding)
		return;
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		remove_slave(binding, &binding->slave[address]);
	list_del(&binding->node);
	kfree(binding);
}

/* Bring the front ends up to date with the master's configuration. */
void asi_bindings_update(struct asi_master *master)
{
	struct asi_frontend *frontend;

	mutex_lock(&bindings_lock);
	list_for_each_entry(frontend, &frontends, node) {
		if (!list_empty(&master->bindings.node))
			bind(master, frontend);
	}
	mutex_unlock(&bindings_lock);
}

static void follow_config(struct work_struct *work)
{
	asi_bindings_update(container_of(work, struct asi_master, bindings.work));
}

void asi_bindings_init(struct asi_master *master)
{
	INIT_WORK(&master->bindings.work, follow_config);
	INIT_LIST_HEAD(&master->bindings.node);
	INIT_LIST_HEAD(&master->bindings.list);
}

/* The master's device exists now, so the front ends can use it. */
void asi_bindings_start(struct asi_master *master)
{
	mutex_lock(&bindings_lock);
	list_add_tail(&master->bindings.node, &masters);
	mutex_unlock(&bindings_lock);
	asi_bindings_update(master);
}

/* The master is gone, and its device is about to be deleted. */
void asi_bindings_stop(struct asi_master *master)
{
	struct asi_frontend *frontend;

	mutex_lock(&bindings_lock);
	list_del_init(&master->bindings.node);
	list_for_each_entry(frontend, &frontends, node)
		unbind(master, frontend);
	mutex_unlock(&bindings_lock);
}

/**
 * asi_frontend_register() - tell a front end about all projected slaves, now and later
 * @frontend: the front end
 */
void asi_frontend_register(struct asi_frontend *frontend)
{
	struct asi_master *master;

	mutex_lock(&bindings_lock);
	list_add_tail(&frontend->node, &frontends);
	list_for_each_entry(master, &masters, bindings.node)
		bind(master, frontend);
	mutex_unlock(&bindings_lock);
}
EXPORT_SYMBOL_ASI(asi_frontend_register);

/**
 * asi_frontend_unregister() - remove all slaves from a front end, and forget it
 * @frontend: the front end
 */
void asi_frontend_unregister(struct asi_frontend *frontend)
{
	struct asi_master *master;

	mutex_lock(&bindings_lock);
	list_del(&frontend->node);
	list_for_each_entry(master, &masters, bindings.node)
		unbind(master, frontend);
	mutex_unlock(&bindings_lock);
}
EXPORT_SYMBOL_ASI(asi_frontend_unregister);
