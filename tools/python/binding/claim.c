// SPDX-License-Identifier: LGPL-2.1-or-later
/* Outputs: a claim of libasi, which asi.Claim is derived from. */
#include "binding.h"

#include <sys/ioctl.h>

struct outputs {
	PyObject head;
	struct device *device;
	struct asi_claim *claim;
	uint64_t slaves;
	bool written;		/* the program has set an output, or has committed */
	bool exchanging;	/* a thread is in asi_exchange(), without the GIL */
	bool released;		/* that thread frees @claim */
};

static bool is_usable(const struct outputs *outputs)
{
	if (outputs->released)
		PyErr_SetString(PyExc_ValueError, "the claim has been released");
	return !outputs->released;
}

static bool may_commit(const struct outputs *outputs)
{
	if (outputs->exchanging)
		PyErr_SetString(PyExc_RuntimeError, "another thread is committing this claim");
	return !outputs->exchanging && is_usable(outputs);
}

/* Converting a value or looking a name up may run other code, which may release the claim. */
static int write_point(struct outputs *outputs, PyObject *name, PyObject *object)
{
	struct asi_point point;
	int value;

	if (!object) {
		PyErr_SetString(PyExc_TypeError, "an output cannot be deleted; set it to 0");
		return -1;
	}
	if (!PyArg_Parse(object, "i", &value) || device_find(outputs->device, name, true, &point) ||
	    !is_usable(outputs))
		return -1;
	if (asi_point_write(outputs->claim, &point, value)) {
		raise_last_error();
		return -1;
	}
	outputs->written = true;
	return 0;
}

static PyObject *refuse(int error, int reason)
{
	return raise_error(error, asi_reason_message(reason), reason, ASI_ADDRESS_NONE);
}

static PyObject *read_back(struct outputs *outputs, PyObject *name)
{
	const struct asi_outputs *values;
	struct asi_point point;
	int16_t channel;

	if (device_find(outputs->device, name, true, &point) || !is_usable(outputs))
		return NULL;
	if (!(outputs->slaves & ASI_BIT(point.address)))
		return refuse(EACCES, ASI_REASON_NOT_CLAIMED);
	values = asi_outputs(outputs->claim);
	if (!(point.flags & ASI_POINT_IS_CHANNEL))
		return PyLong_FromLong((values->digital[point.address] & point.mask) >>
				       point.index);
	channel = values->channel[point.address][point.index];
	return PyLong_FromLong(point.flags & ASI_POINT_IS_UNSIGNED ? (uint16_t)channel : channel);
}

static bool is_gone(const struct device *device)
{
	struct asi_inputs inputs;

	asi_read(device->asi, &inputs);
	return inputs.flags & ASI_FLAG_GONE;
}

/* asi_commit() does not notice that it is in vain, but a Python program expects an exception. */
static PyObject *commit(struct outputs *outputs, PyObject *arguments)
{
	struct asi_claim_status status;

	if (!may_commit(outputs))
		return NULL;
	if (!asi_commit(outputs->claim))
		return raise_last_error();
	outputs->written = true;
	asi_claim_read(outputs->claim, &status);
	if (is_gone(outputs->device))
		return refuse(ENODEV, ASI_REASON_GONE);
	if (status.state == ASI_CLAIM_TRIPPED)
		return refuse(ECANCELED, ASI_REASON_TRIPPED);
	if (status.state > ASI_CLAIM_TRIPPED)
		return refuse(EIDRM, ASI_REASON_REVOKED);
	Py_RETURN_NONE;
}

static void free_if_unused(struct outputs *outputs)
{
	if (!outputs->released || outputs->exchanging)
		return;
	asi_release(outputs->claim);
	outputs->claim = NULL;
}

/* Returns whether there is a new snapshot. A signal ends the wait like a time-out. */
static PyObject *exchange(struct outputs *outputs, PyObject *arguments)
{
	struct asi_inputs inputs = { 0 };
	PyThreadState *thread;
	int timeout_ms, result;

	if (!PyArg_ParseTuple(arguments, "Ii", &inputs.sequence, &timeout_ms) ||
	    !may_commit(outputs))
		return NULL;
	outputs->written = true;
	outputs->exchanging = true;
	thread = PyEval_SaveThread();
	result = asi_exchange(outputs->claim, &inputs, timeout_ms);
	PyEval_RestoreThread(thread);
	outputs->exchanging = false;
	free_if_unused(outputs);
	if (result && errno != ETIMEDOUT && errno != EINTR)
		return raise_last_error();
	return PyBool_FromLong(!result);
}

static PyObject *get_status(struct outputs *outputs, PyObject *arguments)
{
	struct asi_claim_status status = { .state = ASI_CLAIM_RELEASED };

	if (!outputs->released)
		asi_claim_read(outputs->claim, &status);
	return Py_BuildValue("IK", status.state, status.held);
}

static PyObject *is_written(struct outputs *outputs, PyObject *arguments)
{
	return PyBool_FromLong(outputs->written);
}

static PyObject *acknowledge(struct outputs *outputs, PyObject *arguments)
{
	if (!is_usable(outputs))
		return NULL;
	return asi_claim_acknowledge(outputs->claim) ? raise_last_error() : Py_NewRef(Py_None);
}

static PyObject *get_fileno(struct outputs *outputs, PyObject *arguments)
{
	return is_usable(outputs) ? PyLong_FromLong(asi_claim_fd(outputs->claim)) : NULL;
}

/*
 * If another thread is waiting, the claim cannot be freed yet, but its slaves must become safe now.
 * In a forked child the state reads as released, so the parent's claim is left alone.
 */
static PyObject *release(struct outputs *outputs, PyObject *arguments)
{
	struct asi_claim_status status = { .state = ASI_CLAIM_RELEASED };
	struct asi_op op = { 0 };

	if (outputs->exchanging)
		asi_claim_read(outputs->claim, &status);
	if (status.state != ASI_CLAIM_RELEASED)
		ioctl(asi_claim_fd(outputs->claim), ASI_IOC_CLAIM_RELEASE, &op);
	outputs->released = true;
	free_if_unused(outputs);
	Py_RETURN_NONE;
}

static int make_claim(struct asi *asi, struct outputs *outputs, uint64_t slaves, int watchdog_ms,
		      unsigned int flags)
{
	outputs->claim = asi_claim(asi, slaves, watchdog_ms, flags);
	return outputs->claim ? 0 : -1;
}

static PyObject *new_outputs(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
	int watchdog_ms, auto_resume;
	unsigned long long slaves;
	struct outputs *outputs;
	struct device *device;

	if (!PARSE(arguments, "Kip", &device, &slaves, &watchdog_ms, &auto_resume))
		return NULL;
	outputs = (struct outputs *)PyType_GenericAlloc(type, 0);
	if (!outputs)
		return NULL;
	outputs->device = (struct device *)Py_NewRef(&device->head);
	outputs->slaves = slaves;
	if (!CALL(device, make_claim, outputs, slaves, watchdog_ms,
		  auto_resume ? ASI_OP_AUTO_RESUME : 0))
		return &outputs->head;
	Py_DECREF(outputs);
	return NULL;
}

static void free_outputs(struct outputs *outputs)
{
	asi_release(outputs->claim);
	Py_DECREF(outputs->device);
	free_object(&outputs->head);
}

static PyMethodDef methods[] = {
	METHOD("_commit", commit),
	METHOD("_exchange", exchange),
	METHOD("_status", get_status),
	METHOD("_is_written", is_written),
	METHOD("_acknowledge", acknowledge),
	METHOD("_fileno", get_fileno),
	METHOD("_release", release),
	{ 0 }
};

static PyType_Slot slots[] = {
	{ Py_tp_new, new_outputs },
	{ Py_tp_dealloc, free_outputs },
	{ Py_tp_methods, methods },
	{ Py_mp_subscript, read_back },
	{ Py_mp_ass_subscript, write_point },
	{ 0 }
};

PyType_Spec claim_spec = {
	"asi._asi.Outputs", sizeof(struct outputs), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
	slots
};
