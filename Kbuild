# SPDX-License-Identifier: GPL-2.0-only
# The build outside a kernel tree. What the kernel cannot support is left out.
export CONFIG_ASI := m
export CONFIG_ASI_PCI := $(if $(CONFIG_PCI_MSI),m)
export CONFIG_ASI_SPI := $(if $(and $(CONFIG_SPI_MASTER),$(CONFIG_CRC_ITU_T)),m)
export CONFIG_ASI_VBG_CAN := $(if $(and $(CONFIG_CAN),$(CONFIG_CAN_DEV)),m)
export CONFIG_ASI_USER := m
export CONFIG_ASI_GPIO := $(if $(CONFIG_GPIOLIB_IRQCHIP),m)
export CONFIG_ASI_IIO := $(if $(CONFIG_IIO_KFIFO_BUF),m)
export CONFIG_ASI_SIM := $(if $(and $(CONFIG_CONFIGFS_FS),$(CONFIG_IRQ_WORK)),m)
export CONFIG_ASI_CARD := $(or $(CONFIG_ASI_PCI),$(CONFIG_ASI_SPI),$(CONFIG_ASI_SIM))

subdir-ccflags-y := -I$(src)/include -I$(src)/include/uapi
obj-m := drivers/asi/
