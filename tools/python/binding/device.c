// SPDX-License-Identifier: LGPL-2.1-or-later
/* Device: an open master, with the points that have been looked up on it. */
#include "binding.h"

static bool is_open(const struct device *device)
{
	if (device->closed)
		PyErr_SetString(PyExc_ValueError, "the line has been closed");
	return !device->closed;
}

static void close_if_unused(struct device *device)
{
	if (!device->closed || device->callers)
		return;
	asi_close(device->asi);
	device->asi = NULL;
}

PyThreadState *device_enter(struct device *device)
{
	if (!is_open(device))
		return NULL;
	device->callers++;
	return PyEval_SaveThread();
}

int device_leave(struct device *device, PyThreadState *thread, int result)
{
	PyEval_RestoreThread(thread);
	device->callers--;
	close_if_unused(device);
	if (result < 0)
		raise_last_error();
	return result;
}

/* A number stands for an address. No float is taken for a bit, since 5.10 would equal 5.1. */
static int look_up(struct device *device, PyObject *name, bool output, struct asi_point *point)
{
	PyObject *words = PyLong_CheckExact(name) ? PyObject_Str(name) : Py_NewRef(name);
	const char *text;
	int result = -1;

	if (words && !PyUnicode_Check(words))
		PyErr_Format(PyExc_TypeError, "a point is named by a string, and not by %R", name);
	else if (words && PyArg_Parse(words, "s", &text))
		result = output ? CALL(device, asi_find_output, text, point) :
				  CALL(device, asi_find_input, text, point);
	Py_XDECREF(words);
	return result;
}

/* Which bits a slave has, and whether its channels have a sign, is a guess until it is active. */
struct handle {
	struct asi_point point;
	bool is_guess;
};

static bool is_active(const struct device *device, unsigned int address)
{
	struct asi_inputs inputs;

	asi_read(device->asi, &inputs);
	return inputs.las & ASI_BIT(address);
}

/* This goes by the address, since the name may mean another point by now. */
static int look_up_again(struct device *device, bool output, struct asi_point *point)
{
	char name[sizeof("31B.255")];
	size_t length = strlen(asi_format_address(point->address, name));

	if (!point->mask || point->mask == 1 << point->index)
		sprintf(name + length, "%c%u", point->mask ? '.' : ':', point->index);
	return output ? CALL(device, asi_find_output, name, point) :
			CALL(device, asi_find_input, name, point);
}

static int remember(PyObject *found, PyObject *name, const struct handle *handle)
{
	PyObject *bytes = PyBytes_FromStringAndSize((const char *)handle, sizeof(*handle));
	int result = bytes ? PyDict_SetItem(found, name, bytes) : -1;

	Py_XDECREF(bytes);
	return result;
}

/* Asks the kernel when it first sees a name, and once more when it first sees its slave active. */
int device_find(struct device *device, PyObject *name, bool output, struct asi_point *point)
{
	PyObject *bytes = PyDict_GetItemWithError(device->found[output], name);
	struct handle handle = { .is_guess = true };

	if (bytes)
		memcpy(&handle, PyBytes_AsString(bytes), sizeof(handle));
	else if (PyErr_Occurred() || look_up(device, name, output, &handle.point))
		return -1;
	*point = handle.point;
	if (!handle.is_guess || device->closed || !is_active(device, point->address))
		return bytes ? 0 : remember(device->found[output], name, &handle);
	if (look_up_again(device, output, point))
		return -1;
	return remember(device->found[output], name, &(struct handle){ .point = *point });
}

static PyObject *find_point(struct device *device, PyObject *arguments)
{
	struct asi_point point;
	PyObject *name;
	int output;

	if (!PyArg_ParseTuple(arguments, "Op", &name, &output) ||
	    device_find(device, name, output, &point))
		return NULL;
	return Py_BuildValue("BBB", point.address, point.index, point.mask);
}

static PyObject *find_slave(struct device *device, PyObject *arguments)
{
	const char *name;
	int address;

	if (!PyArg_ParseTuple(arguments, "s", &name))
		return NULL;
	/* Unlike asi_find_slave(), this accepts address 0. */
	address = asi_parse_address(name);
	return number_unless(address >= 0 ? address : CALL(device, asi_find_slave, name));
}

static PyObject *forget_names(struct device *device, PyObject *arguments)
{
	PyDict_Clear(device->found[false]);
	PyDict_Clear(device->found[true]);
	Py_RETURN_NONE;
}

/* A signal ends the wait like a time-out. Python runs the handler as soon as we return. */
static int wait_briefly(struct asi *asi, uint32_t sequence, int timeout_ms)
{
	struct asi_inputs inputs = { .sequence = sequence };

	if (!asi_wait(asi, &inputs, timeout_ms))
		return 1;
	return errno == ETIMEDOUT || errno == EINTR ? 0 : -1;
}

static PyObject *wait_for_snapshot(struct device *device, PyObject *arguments)
{
	unsigned int sequence;
	int timeout_ms;

	if (!PyArg_ParseTuple(arguments, "Ii", &sequence, &timeout_ms))
		return NULL;
	return number_unless(CALL(device, wait_briefly, sequence, timeout_ms));
}

static PyObject *watch(struct device *device, PyObject *arguments)
{
	unsigned long long slaves;
	int depth;

	if (!PyArg_ParseTuple(arguments, "Ki", &slaves, &depth))
		return NULL;
	return none_unless(CALL(device, asi_watch, slaves, depth));
}

static PyObject *trace(struct device *device, PyObject *arguments)
{
	int depth;

	if (!PyArg_ParseTuple(arguments, "i", &depth))
		return NULL;
	return number_unless(CALL(device, asi_trace, depth, 0, 0));
}

static int take_event(struct asi *asi, struct asi_event *event, int timeout_ms)
{
	int count = asi_events(asi, event, 1, timeout_ms);

	return count < 0 && errno == EINTR ? 0 : count;
}

static PyObject *next_event(struct device *device, PyObject *arguments)
{
	struct asi_event event;
	int timeout_ms, count;

	if (!PyArg_ParseTuple(arguments, "i", &timeout_ms))
		return NULL;
	count = CALL(device, take_event, &event, timeout_ms);
	if (count <= 0)
		return none_unless(count);
	return Py_BuildValue("KKBBBBB", event.time_ns, event.cycle, event.type, event.flags,
			     event.address, event.value, event.changed);
}

static PyObject *get_fileno(struct device *device, PyObject *arguments)
{
	return is_open(device) ? PyLong_FromLong(asi_fd(device->asi)) : NULL;
}

static PyObject *close_device(struct device *device, PyObject *arguments)
{
	device->closed = true;
	close_if_unused(device);
	Py_RETURN_NONE;
}

static PyObject *new_device(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
	struct device *device;
	const char *name;
	int read_only;

	if (!PyArg_ParseTuple(arguments, "zp", &name, &read_only))
		return NULL;
	device = (struct device *)PyType_GenericAlloc(type, 0);
	if (!device)
		return NULL;
	device->found[false] = PyDict_New();
	device->found[true] = PyDict_New();
	if (device->found[false] && device->found[true]) {
		device->asi = asi_open(name, read_only ? ASI_READ_ONLY : 0);
		if (device->asi)
			return &device->head;
		raise_last_error();
	}
	Py_DECREF(device);
	return NULL;
}

static void free_device(struct device *device)
{
	asi_close(device->asi);
	Py_XDECREF(device->found[false]);
	Py_XDECREF(device->found[true]);
	free_object(&device->head);
}

static PyMethodDef methods[] = {
	METHOD("find_point", find_point),
	METHOD("find_slave", find_slave),
	METHOD("forget_names", forget_names),
	METHOD("wait", wait_for_snapshot),
	METHOD("watch", watch),
	METHOD("trace", trace),
	METHOD("next_event", next_event),
	METHOD("fileno", get_fileno),
	METHOD("close", close_device),
	{ 0 }
};

static PyType_Slot slots[] = {
	{ Py_tp_new, new_device },
	{ Py_tp_dealloc, free_device },
	{ Py_tp_methods, methods },
	{ 0 }
};

PyTypeObject *device_type;
PyType_Spec device_spec = {
	"asi._asi.Device", sizeof(struct device), 0, Py_TPFLAGS_DEFAULT, slots
};
