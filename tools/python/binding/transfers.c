// SPDX-License-Identifier: LGPL-2.1-or-later
/* Transfers of strings and objects. A signal, such as Ctrl-C, aborts them. */
#include "binding.h"

static bool copy_data(__u8 *field, size_t size, __u16 *length, const char *data, Py_ssize_t count)
{
	if ((size_t)count > size) {
		raise_error(EMSGSIZE, asi_reason_message(ASI_REASON_BAD_LENGTH),
			    ASI_REASON_BAD_LENGTH, ASI_ADDRESS_NONE);
		return false;
	}
	memcpy(field, data, count);
	*length = count;
	return true;
}

static PyObject *transfer_string(PyObject *module, PyObject *arguments)
{
	struct asi_string string = { 0 };
	struct device *device;
	const char *data;
	Py_ssize_t count;

	if (!PARSE(arguments, "biiby#", &device, &string.address, &string.timeout_ms,
		   &string.op.flags, &string.type, &data, &count) ||
	    !copy_data(string.data, sizeof(string.data), &string.length, data, count) ||
	    CALL(device, asi_transfer_string, &string))
		return NULL;
	return PyBytes_FromStringAndSize((const char *)string.data, string.length);
}

static PyObject *transfer_inverter(PyObject *module, PyObject *arguments)
{
	struct asi_inverter inverter = { 0 };
	__s16 *value = inverter.value;
	struct device *device;

	if (!PARSE(arguments, "bii(hhhh)b", &device, &inverter.address, &inverter.timeout_ms,
		   &inverter.op.flags, &value[0], &value[1], &value[2], &value[3],
		   &inverter.parameter))
		return NULL;
	return none_unless(CALL(device, asi_transfer_inverter, &inverter));
}

/* Returns 1 if the slave has refused. Its error object is then the data, which the caller needs. */
static int ask_slave(struct asi *asi, struct asi_ctt2 *ctt2)
{
	if (!asi_transfer_ctt2(asi, ctt2))
		return 0;
	return asi_reason() == ASI_REASON_SLAVE_ERROR ? 1 : -1;
}

static PyObject *transfer_ctt2(PyObject *module, PyObject *arguments)
{
	struct asi_ctt2 ctt2 = { 0 };
	struct device *device;
	const char *data;
	Py_ssize_t count;
	int refused;

	if (!PARSE(arguments, "biibbbby#", &device, &ctt2.address, &ctt2.timeout_ms, &ctt2.op.flags,
		   &ctt2.service, &ctt2.index, &ctt2.subindex, &ctt2.read_length, &data, &count) ||
	    !copy_data(ctt2.data, sizeof(ctt2.data), &ctt2.length, data, count))
		return NULL;
	refused = CALL(device, ask_slave, &ctt2);
	if (refused < 0)
		return NULL;
	return Py_BuildValue("iy#", refused, ctt2.data, (Py_ssize_t)ctt2.length);
}

static PyObject *circuit_of(const struct asi_monitor_circuit *circuit)
{
	Py_ssize_t count = circuit->count;

	return Py_BuildValue("By#y#", circuit->led, circuit->device, count, circuit->colour, count);
}

static PyObject *transfer_monitor(PyObject *module, PyObject *arguments)
{
	struct asi_monitor monitor = { 0 };
	struct device *device;

	if (!PARSE(arguments, "bii", &device, &monitor.address, &monitor.timeout_ms,
		   &monitor.op.flags) || CALL(device, asi_transfer_monitor, &monitor))
		return NULL;
	return Py_BuildValue("B(NN)", monitor.state, circuit_of(&monitor.circuit[0]),
			     circuit_of(&monitor.circuit[1]));
}

PyMethodDef transfer_functions[] = {
	METHOD("transfer_string", transfer_string),
	METHOD("transfer_inverter", transfer_inverter),
	METHOD("transfer_ctt2", transfer_ctt2),
	METHOD("transfer_monitor", transfer_monitor),
	{ 0 }
};
