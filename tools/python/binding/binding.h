/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * asi._asi, the part of the Python package that calls libasi. It deals in numbers, tuples and
 * dictionaries, and the Python modules turn those into what users see. Reading and writing a point
 * is done entirely here, because a control loop does that hundreds of times in each cycle.
 */
#ifndef ASI_PYTHON_BINDING_H
#define ASI_PYTHON_BINDING_H

/* With the stable ABI, one build serves Python 3.10 and every later version. */
#define Py_LIMITED_API 0x030a0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <libasi.h>
#include <stdbool.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define METHOD(name, function)	{ name, (PyCFunction)(function), METH_VARARGS }

struct device {
	PyObject head;
	struct asi *asi;
	PyObject *found[2];	/* the handles of inputs and of outputs, by name */
	unsigned int callers;	/* threads that are in libasi without the GIL */
	bool closed;		/* the last of those frees @asi */
};

/* objects.c. The functions that raise an exception return NULL. */
PyObject *raise_error(int error, const char *message, int reason, int culprit);
PyObject *raise_last_error(void);
PyObject *none_unless(int result);
PyObject *number_unless(int result);
void free_object(PyObject *object);
/* Returns a string from a field of the ABI, which has at most @size bytes. */
PyObject *text_of(const char *field, size_t size);
/* Returns a tuple of 64-bit numbers. */
PyObject *numbers_of(const __u64 *numbers, size_t count);

/* device.c */
extern PyType_Spec device_spec;
extern PyTypeObject *device_type;
PyThreadState *device_enter(struct device *device);
int device_leave(struct device *device, PyThreadState *thread, int result);
int device_find(struct device *device, PyObject *name, bool output, struct asi_point *point);

/*
 * Calls a function of libasi with the device's handle, and lets other threads run meanwhile. If the
 * result is negative, an exception has been raised.
 */
#define CALL(device, function, ...) ({							\
	PyThreadState *thread_ = device_enter(device);					\
											\
	thread_ ? device_leave(device, thread_, function((device)->asi, ##__VA_ARGS__)) : -1; \
})

/* These are functions of the module, which take the device as their first argument. */
extern PyMethodDef status_functions[], config_functions[], control_functions[],
	transfer_functions[];
#define PARSE(arguments, format, device, ...) \
	PyArg_ParseTuple(arguments, "O!" format, device_type, device, ##__VA_ARGS__)

/* config.c */
PyObject *slave_config_of(const struct asi_slave_config *config);
PyObject *identity_of(const struct asi_identity *identity);

extern PyType_Spec snapshot_spec, claim_spec;

#endif /* ASI_PYTHON_BINDING_H */
