// SPDX-License-Identifier: LGPL-2.1-or-later
/* Reading the state of a line and its slaves. */
#include "binding.h"

#define TEXT(field)	text_of(field, sizeof(field))

static PyObject *get_info(PyObject *module, PyObject *arguments)
{
	struct device *device;
	struct asi_info info;

	if (!PARSE(arguments, "", &device) || CALL(device, asi_get_info, &info))
		return NULL;
	return Py_BuildValue("IINNN", info.capabilities, info.line, TEXT(info.driver),
			     TEXT(info.serial), TEXT(info.parent));
}

static PyObject *get_status(PyObject *module, PyObject *arguments)
{
	struct asi_status status;
	struct device *device;

	if (!PARSE(arguments, "", &device) || CALL(device, asi_get_status, &status))
		return NULL;
	return Py_BuildValue("{sK sN sK sI sI sI sI sH sB sB sB sB}", "cycle", status.cycle,
			     "lists", numbers_of(status.list, ASI_LIST_COUNT),
			     "fault_time_ns", status.fault_time_ns, "flags", status.flags,
			     "cycle_time_us", status.cycle_time_us,
			     "cycle_time_min_us", status.cycle_time_min_us,
			     "cycle_time_max_us", status.cycle_time_max_us,
			     "auto_address", status.auto_address, "phase", status.phase,
			     "mode", status.mode, "fault", status.fault,
			     "fault_address", status.fault_address);
}

static PyObject *get_slave(PyObject *module, PyObject *arguments)
{
	struct asi_slave_info info;
	const __s16 *sent = info.channel_outputs;
	struct device *device;
	int address;

	if (!PARSE(arguments, "i", &device, &address) ||
	    CALL(device, asi_get_slave, address, &info))
		return NULL;
	return Py_BuildValue("{sN sN s(BBBB) sI sI sH sB sB sB sB sB sB sB s(hhhh)}",
			     "config", slave_config_of(&info.config),
			     "identity", identity_of(&info.identity),
			     "codes", info.codes.io, info.codes.id, info.codes.id1, info.codes.id2,
			     "flags", info.flags, "owner", info.owner, "inactive", info.inactive,
			     "parameter", info.parameter, "parameter_echo", info.parameter_echo,
			     "input_bits", info.input_bits, "output_bits", info.output_bits,
			     "input_channels", info.input_channels,
			     "output_channels", info.output_channels, "outputs", info.outputs,
			     "channel_outputs", sent[0], sent[1], sent[2], sent[3]);
}

static PyObject *get_counters(PyObject *module, PyObject *arguments)
{
	struct asi_counters counters;
	struct device *device;
	int address;

	if (!PARSE(arguments, "i", &device, &address) ||
	    CALL(device, asi_get_counters, address, &counters))
		return NULL;
	return Py_BuildValue("NI", numbers_of(counters.value, ASI_COUNTER_COUNT),
			     counters.error_ppm);
}

static PyObject *get_supply(PyObject *module, PyObject *arguments)
{
	struct asi_supply supply;
	struct device *device;

	if (!PARSE(arguments, "", &device) || CALL(device, asi_get_supply, &supply))
		return NULL;
	return Py_BuildValue("NN",
			     supply.op.fields & ASI_FIELD_VOLTAGE ?
			     PyLong_FromLong(supply.voltage_mv) : Py_NewRef(Py_None),
			     supply.op.fields & ASI_FIELD_SYMMETRY ?
			     PyLong_FromLong(supply.symmetry) : Py_NewRef(Py_None));
}

static PyObject *reset_counters(PyObject *module, PyObject *arguments)
{
	unsigned long long slaves;
	struct device *device;

	if (!PARSE(arguments, "K", &device, &slaves))
		return NULL;
	return none_unless(CALL(device, asi_reset_counters, slaves));
}

PyMethodDef status_functions[] = {
	METHOD("get_info", get_info),
	METHOD("get_status", get_status),
	METHOD("get_slave", get_slave),
	METHOD("get_counters", get_counters),
	METHOD("get_supply", get_supply),
	METHOD("reset_counters", reset_counters),
	{ 0 }
};
