// SPDX-License-Identifier: LGPL-2.1-or-later
/* Snapshot: the inputs of one cycle, which asi.Inputs is derived from. */
#include "binding.h"

#include <structmember.h>

struct snapshot {
	PyObject head;
	struct device *device;
	struct asi_inputs inputs;
};

static PyObject *read_point(struct snapshot *snapshot, PyObject *name)
{
	struct asi_point point;
	PyObject *errors;
	int value;

	if (device_find(snapshot->device, name, false, &point))
		return NULL;
	if (asi_point_read(&snapshot->inputs, &point, &value))
		return PyLong_FromLong(value);
	errors = PyImport_ImportModule("asi.errors");
	if (errors)
		Py_XDECREF(PyObject_CallMethod(errors, "raise_invalid", "OB", name, point.address));
	Py_XDECREF(errors);
	return NULL;
}

static PyObject *get(struct snapshot *snapshot, PyObject *arguments)
{
	PyObject *name, *fallback = Py_None;
	struct asi_point point;
	int value;

	if (!PyArg_ParseTuple(arguments, "O|O:get", &name, &fallback) ||
	    device_find(snapshot->device, name, false, &point))
		return NULL;
	if (asi_point_read(&snapshot->inputs, &point, &value))
		return PyLong_FromLong(value);
	return Py_NewRef(fallback);
}

static PyObject *overflows(struct snapshot *snapshot, PyObject *arguments)
{
	struct asi_point point;
	PyObject *name;

	if (!PyArg_ParseTuple(arguments, "O:overflows", &name) ||
	    device_find(snapshot->device, name, false, &point))
		return NULL;
	return PyBool_FromLong(point.flags & ASI_POINT_IS_CHANNEL &&
			       snapshot->inputs.channel_status[point.address] &
			       ASI_CHANNEL_OVERFLOW(point.index));
}

static PyObject *new_snapshot(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
	struct snapshot *snapshot;
	struct device *device;

	if (!PARSE(arguments, "", &device))
		return NULL;
	if (device->closed)
		return PyErr_Format(PyExc_ValueError, "the line has been closed");
	snapshot = (struct snapshot *)PyType_GenericAlloc(type, 0);
	if (!snapshot)
		return NULL;
	snapshot->device = (struct device *)Py_NewRef(&device->head);
	asi_read(device->asi, &snapshot->inputs);
	return &snapshot->head;
}

static void free_snapshot(struct snapshot *snapshot)
{
	Py_DECREF(snapshot->device);
	free_object(&snapshot->head);
}

#define MEMBER(name, type, member) \
	{ name, type, offsetof(struct snapshot, inputs.member), READONLY }

static PyMemberDef members[] = {
	MEMBER("cycle", T_ULONGLONG, cycle),
	MEMBER("time_ns", T_ULONGLONG, time_ns),
	MEMBER("cycle_time_us", T_UINT, cycle_time_us),
	MEMBER("missed_cycles", T_UINT, missed_cycles),
	MEMBER("_sequence", T_UINT, sequence),
	MEMBER("_flags", T_UINT, flags),
	MEMBER("_phase", T_UBYTE, phase),
	MEMBER("_valid", T_ULONGLONG, valid),
	MEMBER("_lpf", T_ULONGLONG, lpf),
	{ 0 }
};

static PyMethodDef methods[] = {
	{ "get", (PyCFunction)get, METH_VARARGS,
	  "get($self, name, default=None, /)\n--\n\n"
	  "Return the value of an input, or the default if it is not valid." },
	{ "overflows", (PyCFunction)overflows, METH_VARARGS,
	  "overflows($self, name, /)\n--\n\n"
	  "Return whether the slave reports that a channel is out of range." },
	{ 0 }
};

static PyType_Slot slots[] = {
	{ Py_tp_new, new_snapshot },
	{ Py_tp_dealloc, free_snapshot },
	{ Py_tp_members, members },
	{ Py_tp_methods, methods },
	{ Py_mp_subscript, read_point },
	{ 0 }
};

PyType_Spec snapshot_spec = {
	"asi._asi.Snapshot", sizeof(struct snapshot), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
	slots
};
