// SPDX-License-Identifier: LGPL-2.1-or-later
/* Turns the results of libasi into Python objects, and its errors into exceptions. */
#include "binding.h"

PyObject *text_of(const char *field, size_t size)
{
	return PyUnicode_DecodeUTF8(field, (Py_ssize_t)strnlen(field, size), "replace");
}

PyObject *numbers_of(const __u64 *numbers, size_t count)
{
	PyObject *tuple = PyTuple_New((Py_ssize_t)count);

	for (size_t i = 0; tuple && i < count; i++) {
		PyObject *number = PyLong_FromUnsignedLongLong(numbers[i]);

		if (!number || PyTuple_SetItem(tuple, (Py_ssize_t)i, number))
			Py_CLEAR(tuple);
	}
	return tuple;
}

/* The classes of the exceptions are in asi/errors.py, which picks one by the reason. */
PyObject *raise_error(int error, const char *message, int reason, int culprit)
{
	PyObject *words = text_of(message, SIZE_MAX / 2);
	PyObject *errors = words ? PyImport_ImportModule("asi.errors") : NULL;
	PyObject *exception = NULL;

	if (errors)
		exception = PyObject_CallMethod(errors, "for_reason", "iOsi", error, words,
						asi_reason_name(reason), culprit);
	if (exception)
		PyErr_SetObject((PyObject *)Py_TYPE(exception), exception);
	Py_XDECREF(exception);
	Py_XDECREF(errors);
	Py_XDECREF(words);
	return NULL;
}

PyObject *raise_last_error(void)
{
	int error = errno, reason = asi_reason(), culprit = asi_culprit();
	char message[1024];

	/* A signal handler may call libasi too, which would overwrite the message. */
	snprintf(message, sizeof(message), "%s", asi_error());
	if (error == EINTR && PyErr_CheckSignals())
		return NULL;
	return raise_error(error, message, reason, culprit);
}

PyObject *none_unless(int result)
{
	return result < 0 ? NULL : Py_NewRef(Py_None);
}

PyObject *number_unless(int result)
{
	return result < 0 ? NULL : PyLong_FromLong(result);
}

void free_object(PyObject *object)
{
	PyTypeObject *type = Py_TYPE(object);
	freefunc release = (freefunc)PyType_GetSlot(type, Py_tp_free);

	release(object);
	Py_DECREF(type);
}
