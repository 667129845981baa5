// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Reading and changing the configuration. The formats b, h and i are used for what a user supplies,
 * because Python checks their range; B, H and I would silently drop the upper bits.
 */
#include "binding.h"

PyObject *identity_of(const struct asi_identity *identity)
{
	if (!identity->known)
		Py_RETURN_NONE;
	return Py_BuildValue("HHB", identity->vendor, identity->device, identity->layout);
}

PyObject *slave_config_of(const struct asi_slave_config *config)
{
	const struct asi_codes *codes = &config->codes;
	const __s16 *safe = config->failsafe_channel;

	return Py_BuildValue("N(BBBB)BBNBBB(hhhh)", text_of(config->name, ASI_NAME_SIZE), codes->io,
			     codes->id, codes->id1, codes->id2, config->projected, config->waived,
			     identity_of(&config->identity), config->parameter, config->failsafe,
			     config->failsafe_digital, safe[0], safe[1], safe[2], safe[3]);
}

static bool parse_identity(PyObject *tuple, struct asi_identity *identity)
{
	int vendor, device;

	if (tuple == Py_None)
		return true;
	if (!PyArg_ParseTuple(tuple, "iib", &vendor, &device, &identity->layout))
		return false;
	identity->vendor = vendor;
	identity->device = device;
	identity->known = 1;
	if (identity->vendor != vendor || identity->device != device)
		raise_error(EINVAL, "a vendor or device number is from 0 to 65535",
			    ASI_REASON_BAD_VALUE, ASI_ADDRESS_NONE);
	return !PyErr_Occurred();
}

static bool copy_name(char *field, const char *name)
{
	if (snprintf(field, ASI_NAME_SIZE, "%s", name) < ASI_NAME_SIZE)
		return true;
	raise_error(EINVAL, "a name can have at most 63 bytes", ASI_REASON_BAD_NAME,
		    ASI_ADDRESS_NONE);
	return false;
}

/* Takes the tuple that slave_config_of() makes. This is a converter for the format O&. */
static int parse_slave_config(PyObject *tuple, void *result)
{
	struct asi_slave_config *config = result;
	struct asi_codes *codes = &config->codes;
	__s16 *safe = config->failsafe_channel;
	PyObject *identity;
	const char *name;

	*config = (struct asi_slave_config){ 0 };
	return PyArg_ParseTuple(tuple, "s(bbbb)bbObbb(hhhh)", &name, &codes->io, &codes->id,
				&codes->id1, &codes->id2, &config->projected, &config->waived,
				&identity, &config->parameter, &config->failsafe,
				&config->failsafe_digital, &safe[0], &safe[1], &safe[2],
				&safe[3]) &&
	       parse_identity(identity, &config->identity) && copy_name(config->name, name);
}

static PyObject *options_of(const struct asi_options *options)
{
	__u64 values[ASI_OPTION_COUNT];

	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		values[i] = options->value[i];
	return Py_BuildValue("NK", numbers_of(values, ARRAY_SIZE(values)), options->los);
}

static PyObject *get_options(PyObject *module, PyObject *arguments)
{
	struct asi_options options;
	struct device *device;

	if (!PARSE(arguments, "", &device) || CALL(device, asi_get_options, &options))
		return NULL;
	return options_of(&options);
}

static PyObject *get_config(PyObject *module, PyObject *arguments)
{
	struct asi_config config;
	struct device *device;
	PyObject *slaves;
	int flags;

	if (!PARSE(arguments, "i", &device, &flags) || CALL(device, asi_get_config, &config, flags))
		return NULL;
	slaves = PyTuple_New(ASI_ADDRESSES);
	for (int address = 0; slaves && address < ASI_ADDRESSES; address++) {
		PyObject *slave = slave_config_of(&config.slave[address]);

		if (!slave || PyTuple_SetItem(slaves, address, slave))
			Py_CLEAR(slaves);
	}
	if (!slaves)
		return NULL;
	return Py_BuildValue("BNN", config.mode, options_of(&config.options), slaves);
}

static PyObject *get_point_names(PyObject *module, PyObject *arguments)
{
	struct asi_points points;
	struct device *device;
	PyObject *names;
	int address;

	if (!PARSE(arguments, "i", &device, &address) ||
	    CALL(device, asi_get_points, address, &points))
		return NULL;
	names = PyTuple_New(ASI_POINTS);
	for (int number = 0; names && number < ASI_POINTS; number++) {
		PyObject *name = text_of(points.name[number], ASI_NAME_SIZE);

		if (!name || PyTuple_SetItem(names, number, name))
			Py_CLEAR(names);
	}
	return names;
}

struct whole_config {
	struct asi_config config;
	struct asi_point_names names;
};

/* Each of the three lists has tuples that begin with an index, or with two. */
static bool apply_lists(struct whole_config *whole, PyObject *options, PyObject *slaves,
			PyObject *names)
{
	struct asi_slave_config slave;
	unsigned char index, number;
	const char *name;
	int value;

	for (Py_ssize_t i = 0; i < PyList_Size(options); i++) {
		if (!PyArg_ParseTuple(PyList_GetItem(options, i), "bi", &index, &value))
			return false;
		whole->config.options.value[index % ASI_OPTION_SLOTS] = value;
	}
	for (Py_ssize_t i = 0; i < PyList_Size(slaves); i++) {
		if (!PyArg_ParseTuple(PyList_GetItem(slaves, i), "bO&", &index, parse_slave_config,
				      &slave))
			return false;
		whole->config.slave[index % ASI_ADDRESSES] = slave;
	}
	for (Py_ssize_t i = 0; i < PyList_Size(names); i++) {
		if (!PyArg_ParseTuple(PyList_GetItem(names, i), "bbs", &index, &number, &name) ||
		    !copy_name(whole->names.name[index % ASI_ADDRESSES][number % ASI_POINTS], name))
			return false;
	}
	return true;
}

/* Whatever the lists leave out gets the value that a new master has. */
static PyObject *set_config(PyObject *module, PyObject *arguments)
{
	PyObject *options, *slaves, *names;
	struct whole_config *whole;
	unsigned long long los;
	struct device *device;
	int flags, result = -1;
	unsigned char mode;

	if (!PARSE(arguments, "bKO!O!O!i", &device, &mode, &los, &PyList_Type, &options,
		   &PyList_Type, &slaves, &PyList_Type, &names, &flags))
		return NULL;
	whole = PyMem_Calloc(1, sizeof(*whole));
	if (!whole)
		return PyErr_NoMemory();
	if (!CALL(device, asi_get_config, &whole->config, ASI_OP_DEFAULTS) &&
	    apply_lists(whole, options, slaves, names)) {
		whole->config.mode = mode;
		whole->config.options.los = los;
		result = CALL(device, asi_set_config_and_names, &whole->config, &whole->names,
			      flags);
	}
	PyMem_Free(whole);
	return none_unless(result);
}

static PyObject *set_slave(PyObject *module, PyObject *arguments)
{
	struct asi_slave_config config;
	int address, fields, flags;
	struct device *device;

	if (!PARSE(arguments, "iO&ii", &device, &address, parse_slave_config, &config, &fields,
		   &flags))
		return NULL;
	return none_unless(CALL(device, asi_set_slave, address, &config, fields, flags));
}

static PyObject *name_point(PyObject *module, PyObject *arguments)
{
	struct device *device;
	int address, number;
	const char *name;

	if (!PARSE(arguments, "iis", &device, &address, &number, &name))
		return NULL;
	return none_unless(CALL(device, asi_name_point, address, number, name));
}

PyMethodDef config_functions[] = {
	METHOD("get_options", get_options),
	METHOD("get_config", get_config),
	METHOD("get_point_names", get_point_names),
	METHOD("set_config", set_config),
	METHOD("set_slave", set_slave),
	METHOD("name_point", name_point),
	{ 0 }
};
