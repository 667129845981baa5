// SPDX-License-Identifier: LGPL-2.1-or-later
/* The module itself: its types, and the functions that need no device. */
#include "binding.h"

static PyObject *find(PyObject *module, PyObject *arguments)
{
	const char *name;
	int number;

	if (!PyArg_ParseTuple(arguments, "z", &name))
		return NULL;
	number = asi_find(name);
	return number < 0 ? raise_last_error() : PyLong_FromLong(number);
}

static PyObject *reason_name(PyObject *module, PyObject *arguments)
{
	int reason;

	if (!PyArg_ParseTuple(arguments, "i", &reason))
		return NULL;
	return PyUnicode_FromString(asi_reason_name(reason));
}

static PyMethodDef module_functions[] = {
	METHOD("find", find),
	METHOD("reason_name", reason_name),
	{ 0 }
};

/* The type that is returned lives as long as the process. */
static PyTypeObject *add_type(PyObject *module, PyType_Spec *spec)
{
	PyTypeObject *type = (PyTypeObject *)PyType_FromSpec(spec);

	return type && !PyModule_AddType(module, type) ? type : NULL;
}

PyMODINIT_FUNC PyInit__asi(void);
PyMODINIT_FUNC PyInit__asi(void)
{
	static struct PyModuleDef definition = {
		PyModuleDef_HEAD_INIT,
		.m_name = "asi._asi",
		.m_size = -1,
		.m_methods = module_functions,
	};
	PyObject *module = PyModule_Create(&definition);

	if (!module)
		return NULL;
	device_type = add_type(module, &device_spec);
	if (!device_type || !add_type(module, &snapshot_spec) || !add_type(module, &claim_spec) ||
	    PyModule_AddFunctions(module, status_functions) ||
	    PyModule_AddFunctions(module, config_functions) ||
	    PyModule_AddFunctions(module, control_functions) ||
	    PyModule_AddFunctions(module, transfer_functions))
		Py_CLEAR(module);
	return module;
}
