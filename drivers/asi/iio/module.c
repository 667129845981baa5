// SPDX-License-Identifier: GPL-2.0-only
/*
 * asi-iio.ko: an IIO device for each projected slave that has input channels.
 *
 * A slave does not say what it measures, or in which unit. So its channels are raw voltages without
 * a scale, as those of a general-purpose converter are.
 */
#include <linux/asi/frontend.h>
#include <linux/iio/buffer.h>
#include <linux/iio/iio.h>
#include <linux/iio/kfifo_buf.h>
#include <linux/module.h>

struct asi_iio {
	struct iio_dev *device;
	struct iio_buffer *buffer;
	struct asi_master *master;
	struct asi_listener listener;
	u64 captured_cycle;	/* of the last sample that the listener has seen */
	unsigned int channels;
	struct iio_chan_spec spec[ASI_CHANNELS + 1];
	char label[ASI_LABEL_SIZE];
	struct mutex names_lock;	/* protects names */
	char names[ASI_CHANNELS][ASI_NAME_SIZE + sizeof(":0")];
};

struct asi_iio_scan {
	s16 value[ASI_CHANNELS];
	aligned_u64 timestamp;
};

static int read_raw(struct iio_dev *device, const struct iio_chan_spec *spec, int *value,
		    int *fraction, long what)
{
	struct asi_iio *iio = iio_priv(device);
	struct asi_sample sample = asi_sample_read(iio->master, iio->listener.address);

	if (!(sample.valid_channels & BIT(spec->channel)))
		return -ENODATA;
	*value = sample.transparent ? (u16)sample.channel[spec->channel] :
				      sample.channel[spec->channel];
	return IIO_VAL_INT;
}

static int read_label(struct iio_dev *device, const struct iio_chan_spec *spec, char *page)
{
	struct asi_iio *iio = iio_priv(device);
	int length;

	if (spec->type == IIO_TIMESTAMP)
		return sysfs_emit(page, "timestamp\n");
	mutex_lock(&iio->names_lock);
	length = sysfs_emit(page, "%s\n", iio->names[spec->channel]);
	mutex_unlock(&iio->names_lock);
	return length;
}

static const struct iio_info asi_iio_info = {
	.read_raw	= read_raw,
	.read_label	= read_label,
};

/* A scan cannot mark a value as invalid, so a cycle in which one is invalid has no scan. */
static void capture(struct asi_listener *listener, const struct asi_sample *sample)
{
	struct asi_iio *iio = container_of(listener, struct asi_iio, listener);
	unsigned long wanted = *iio->device->active_scan_mask & (BIT(iio->channels) - 1);
	bool is_new = sample->cycle != iio->captured_cycle;
	unsigned int channel, count = 0;
	struct asi_iio_scan scan = {};

	iio->captured_cycle = sample->cycle;
	if (!is_new || wanted & ~sample->valid_channels)
		return;
	asi_for_each(channel, wanted)
		scan.value[count++] = sample->channel[channel];
	/* The user chooses the clock, and the time is to be that of the cycle. */
	iio_push_to_buffers_with_timestamp(iio->device, &scan, iio_get_time_ns(iio->device) -
					   (ktime_get_ns() - sample->time_ns));
}

static int start_capture(struct iio_dev *device)
{
	struct asi_iio *iio = iio_priv(device);

	asi_listener_add(iio->master, &iio->listener);
	return 0;
}

static int stop_capture(struct iio_dev *device)
{
	struct asi_iio *iio = iio_priv(device);

	asi_listener_remove(iio->master, &iio->listener);
	return 0;
}

static const struct iio_buffer_setup_ops capture_ops = {
	.postenable	= start_capture,
	.predisable	= stop_capture,
};

/* A channel's label is the name of its point, or else such as "Height:0" or "asi0-4:0". */
static void rename_device(void *priv, const struct asi_projected *slave)
{
	struct asi_iio *iio = priv;

	mutex_lock(&iio->names_lock);
	for (unsigned int i = 0; i < ASI_CHANNELS; i++) {
		const char *own = slave->point_name[ASI_POINT_INPUT_CHANNEL + i];

		if (*own)
			strscpy(iio->names[i], own, sizeof(iio->names[i]));
		else
			scnprintf(iio->names[i], sizeof(iio->names[i]), "%s:%u",
				  *slave->name ? slave->name : slave->label, i);
	}
	mutex_unlock(&iio->names_lock);
}

static void describe_channels(struct asi_iio *iio, const struct asi_side *inputs)
{
	iio->channels = inputs->channels;
	for (unsigned int i = 0; i < iio->channels; i++) {
		iio->spec[i] = (struct iio_chan_spec){
			.type = IIO_VOLTAGE,
			.indexed = true,
			.channel = i,
			.info_mask_separate = BIT(IIO_CHAN_INFO_RAW),
			.scan_index = i,
			.scan_type = {
				.sign = asi_is_transparent(inputs) ? 'u' : 's',
				.realbits = 16,
				.storagebits = 16,
				.endianness = IIO_CPU,
			},
		};
	}
	iio->spec[iio->channels] = (struct iio_chan_spec)IIO_CHAN_SOFT_TIMESTAMP(iio->channels);
}

static void init_device(struct iio_dev *device, const struct asi_projected *slave)
{
	struct asi_iio *iio = iio_priv(device);

	iio->device = device;
	iio->master = slave->master;
	iio->listener.take = capture;
	iio->listener.address = slave->address;
	mutex_init(&iio->names_lock);
	strscpy(iio->label, slave->label, sizeof(iio->label));
	describe_channels(iio, &slave->shape.in);
	rename_device(iio, slave);

	device->name = iio->label;
	device->info = &asi_iio_info;
	device->modes = INDIO_DIRECT_MODE | INDIO_BUFFER_SOFTWARE;
	device->setup_ops = &capture_ops;
	device->channels = iio->spec;
	device->num_channels = iio->channels + 1;
}

static void free_device(struct asi_iio *iio)
{
	iio_kfifo_free(iio->buffer);
	iio_device_free(iio->device);
}

static void *add_device(const struct asi_projected *slave)
{
	struct iio_dev *device;
	struct asi_iio *iio;
	int error = -ENOMEM;

	if (!slave->shape.in.channels)
		return NULL;
	device = iio_device_alloc(slave->parent, sizeof(*iio));
	if (!device)
		return ERR_PTR(error);
	init_device(device, slave);
	iio = iio_priv(device);
	iio->buffer = iio_kfifo_allocate();
	if (iio->buffer)
		error = iio_device_attach_buffer(device, iio->buffer) ?:
			iio_device_register(device);
	if (!error)
		return iio;
	free_device(iio);
	return ERR_PTR(error);
}

/* Unregistering stops a capture, and ends all calls of the device's users. */
static void remove_device(void *priv)
{
	struct asi_iio *iio = priv;

	iio_device_unregister(iio->device);
	free_device(iio);
}

static struct asi_frontend frontend = {
	.name	= "IIO",
	.add	= add_device,
	.rename	= rename_device,
	.remove	= remove_device,
};

static int __init asi_iio_init(void)
{
	asi_frontend_register(&frontend);
	return 0;
}
module_init(asi_iio_init);

static void __exit asi_iio_exit(void)
{
	asi_frontend_unregister(&frontend);
}
module_exit(asi_iio_exit);

ASI_IMPORT();
MODULE_DESCRIPTION("The analog inputs of AS-Interface slaves as IIO channels");
MODULE_LICENSE("GPL");
