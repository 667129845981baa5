# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_ASI) += asi.o
asi-y := $(addprefix core/, attach.o chardev.o claim.o claim-file.o commit.o config.o \
	   config-check.o describe.o line.o master.o \
	   notice.o op-config.o op-control.o op-status.o op-transfer.o \
	   operation.o owner.o snapshot.o sysfs.o timer.o wait.o watch.o)
asi-y += $(addprefix core/netlink/, answer.o argument.o attributes.o commands.o dump.o events.o \
	   family.o fields.o netlink.o policy.o queue.o request.o)
asi-y += $(addprefix engine/, admission.o calls.o ctt1.o ctt1-string.o ctt2.o ctt2-acyclic.o \
	   ctt3.o ctt4.o ctt5.o engine.o exchange.o inclusion.o management.o monitor.o \
	   profile.o readdress.o safety.o single.o table.o transfer.o)
asi-y += $(addprefix hw/, card.o card-codec.o card-line.o card-power.o card-send.o \
	   card-threads.o card-trace.o)
CFLAGS_hw/card-trace.o := -I$(src)/hw

obj-$(CONFIG_ASI_PCI) += asi-pci.o
asi-pci-y := hw/pci.o

obj-$(CONFIG_ASI_SPI) += asi-spi.o
asi-spi-y := hw/spi.o

obj-$(CONFIG_ASI_VBG_CAN) += asi-vbg-can.o
asi-vbg-can-y := $(addprefix vbg/, attach.o device.o halt.o module.o module-params.o)
asi-vbg-can-y += $(addprefix vbg/worker/, connection.o jobs.o log.o worker.o)
asi-vbg-can-y += $(addprefix vbg/control/, addressing.o channel-inputs.o channel-outputs.o \
		   command.o counters.o identify.o parameters.o projection.o steering.o survey.o \
		   transfers.o)
asi-vbg-can-y += $(addprefix vbg/cycle/, arrivals.o cycle.o inputs.o outputs.o publish.o \
		   requests.o slaves.o)
asi-vbg-can-y += $(addprefix vbg/protocol/, mailbox.o pace.o stored.o)
asi-vbg-can-y += $(addprefix vbg/canopen/, interface.o nmt.o queue.o receive.o sdo.o settings.o \
		   trouble.o)

obj-$(CONFIG_ASI_SIM) += asi-sim.o
asi-sim-y := sim/module.o
asi-sim-y += $(addprefix sim/configfs/, attribute.o card.o line.o slave.o)
asi-sim-y += $(addprefix sim/card/, lifecycle.o link.o local.o logic.o model.o stopwatch.o \
	       virtual.o)
asi-sim-y += $(addprefix sim/slaves/, ctt1.o ctt2.o ctt2-objects.o kind.o multiplex.o safety.o \
	       slave.o terminals.o trace.o wire.o)
asi-sim-$(CONFIG_PCI_MSI) += sim/card/pci.o $(addprefix sim/rtl/, device.o lockstep.o pci.o)
asi-sim-$(if $(CONFIG_CRC_ITU_T),$(CONFIG_SPI_MASTER)) += sim/card/spi.o
asi-sim-$(and $(CONFIG_CRC_ITU_T),$(CONFIG_SPI_MASTER),$(CONFIG_PCI_MSI)) += sim/rtl/spi.o
CFLAGS_sim/slaves/trace.o := -I$(src)/sim/slaves
