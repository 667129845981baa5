# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_ASI) += asi.o
asi-y := core/halter.o core/master.o core/module.o
asi-y += $(addprefix core/line/, announce.o assess.o config.o config-check.o counters.o describe.o \
	   driver.o events.o lock.o names.o notice.o obstacles.o outputs.o projection.o reasons.o \
	   registry.o shape.o state.o trace.o trace-record.o)
asi-y += $(addprefix core/process/, claim.o claim-status.o commit.o delivery.o owner.o reaction.o \
	   sample.o snapshot.o timer.o update.o watch.o)
asi-y += $(addprefix core/frontend/, bindings.o bit-claim.o)
asi-y += $(addprefix core/ops/, apply.o attach.o caller.o config.o control.o head.o manage.o \
	   points.o run.o status.o supply.o table.o transfer.o)
asi-y += $(addprefix core/chardev/, argument.o claim-file.o device.o events.o snapshots.o sysfs.o \
	   trace-file.o wait.o)
asi-y += $(addprefix core/netlink/, answer.o argument.o attributes.o commands.o dump.o events.o \
	   family.o fields.o netlink.o policy.o queue.o request.o)

obj-$(CONFIG_ASI_CARD) += asi-card.o
asi-card-y := $(addprefix card/, codec.o line.o module.o power.o probe.o reaction.o receive.o \
		send.o threads.o trace.o)
asi-card-y += $(addprefix card/engine/, calls.o card-status.o engine.o phases.o)
asi-card-y += $(addprefix card/engine/slave/, admission.o drain.o handshake.o inputs.o life.o \
		parameter.o steps.o transfer.o)
asi-card-y += $(addprefix card/engine/cycle/, layout.o replies.o table.o)
asi-card-y += $(addprefix card/engine/scan/, inclusion.o review.o round.o)
asi-card-y += $(addprefix card/engine/manage/, job.o readdress.o single.o start.o)
asi-card-y += $(addprefix card/engine/profiles/, ctt1.o ctt1-string.o ctt2.o ctt2-acyclic.o ctt3.o \
		ctt4.o ctt5.o list.o monitor.o safety.o)
CFLAGS_card/trace.o := -I$(src)/card

obj-$(CONFIG_ASI_PCI) += asi-pci.o
asi-pci-y := card/pci.o

obj-$(CONFIG_ASI_SPI) += asi-spi.o
asi-spi-y := card/spi.o

obj-$(CONFIG_ASI_VBG_CAN) += asi-vbg-can.o
asi-vbg-can-y := $(addprefix vbg/, attach.o device.o module.o module-params.o)
asi-vbg-can-y += $(addprefix vbg/worker/, connection.o jobs.o log.o worker.o)
asi-vbg-can-y += $(addprefix vbg/control/, addressing.o channel-inputs.o channel-outputs.o \
		   command.o counters.o identify.o parameters.o projection.o steering.o survey.o \
		   transfers.o)
asi-vbg-can-y += $(addprefix vbg/cycle/, arrivals.o cycle.o inputs.o outputs.o publish.o \
		   requests.o slaves.o)
asi-vbg-can-y += $(addprefix vbg/protocol/, mailbox.o pace.o stored.o)
asi-vbg-can-y += $(addprefix vbg/canopen/, interface.o nmt.o queue.o receive.o sdo.o settings.o \
		   trouble.o)

obj-$(CONFIG_ASI_USER) += asi-user.o
asi-user-y := $(addprefix user/, answer.o check.o demand.o file.o life.o module.o publish.o \
		report.o requests.o slaves.o)

obj-$(CONFIG_ASI_GPIO) += asi-gpio.o
asi-gpio-y := $(addprefix gpio/, edges.o lines.o module.o)

obj-$(CONFIG_ASI_IIO) += asi-iio.o
asi-iio-y := iio/module.o

obj-$(CONFIG_ASI_SIM) += asi-sim.o
asi-sim-y := sim/module.o
asi-sim-y += $(addprefix sim/configfs/, attribute.o card.o line.o slave.o)
asi-sim-y += $(addprefix sim/card/, costs.o lifecycle.o link.o local.o logic.o model.o probes.o \
	       registers.o stopwatch.o traffic.o virtual.o)
asi-sim-y += $(addprefix sim/slaves/, ctt1.o ctt2.o ctt2-objects.o kind.o multiplex.o safety.o \
	       slave.o terminals.o trace.o wire.o)
asi-sim-$(CONFIG_PCI_MSI) += sim/card/pci.o $(addprefix sim/rtl/, device.o lockstep.o pci.o)
asi-sim-$(if $(CONFIG_CRC_ITU_T),$(CONFIG_SPI_MASTER)) += sim/card/spi.o
asi-sim-$(and $(CONFIG_CRC_ITU_T),$(CONFIG_SPI_MASTER),$(CONFIG_PCI_MSI)) += sim/rtl/spi.o
CFLAGS_sim/slaves/trace.o := -I$(src)/sim/slaves
