# SPDX-License-Identifier: GPL-2.0-only
# The card's bitstreams. Documentation/admin-guide/building-the-card.rst says how to use them.

G := $(B)/gateware
VERILOG := $(wildcard gateware/rtl/*/*.v gateware/boards/*.v)
RTL := $(VERILOG) gateware/rtl/asi_card.vh
PINS := gateware/boards/icebreaker.pcf
BITSTREAMS := $(G)/icebreaker.bin $(G)/icebreaker-desk.bin

TRANSCEIVER ?= asi4u
SERIAL ?= icebreaker

.PHONY: gateware bitstreams FORCE
gateware:
	@selftests/vm/packages gateware
	@$(MAKE) -j2 bitstreams
	@gateware/summary.py $(BITSTREAMS:.bin=.report)

bitstreams: $(BITSTREAMS) $(G)/asi-card.dtbo

$(G)/asi-card.dtbo: Documentation/devicetree/bindings/asi/asi-card-example.dtso
	$(call say,DTC)
	$(Q)dtc -@ -I dts -O dtb -o $@ $<

# The file "choices" is rewritten only when TRANSCEIVER or SERIAL has changed, so that only then is
# the bitstream built again.
$(G)/choices: export CHOSEN_TRANSCEIVER = $(TRANSCEIVER)
$(G)/choices: export CHOSEN_SERIAL = $(SERIAL)
$(G)/choices: FORCE
	@mkdir -p $(@D)
	@gateware/choices "$$CHOSEN_TRANSCEIVER" "$$CHOSEN_SERIAL" >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

# $(call synthesise,TOP,COMMANDS)
#
# yosys warns that its support for three-state logic is limited. The only such pin is MISO, which it
# handles correctly, so the warning is switched off.
define synthesise
$(call say,YOSYS)
$(Q)yosys -q -w 'limited support for tri-state' -l $(@:.json=.yosys.log) \
	-p 'read_verilog -sv -Igateware/rtl $(VERILOG); $(2) synth_ice40 -top $(1) -json $@'
endef

$(G)/icebreaker.json: $(RTL) $(G)/choices
	$(call synthesise,icebreaker,script $(G)/choices;)

$(G)/icebreaker-desk.json: $(RTL)
	$(call synthesise,icebreaker_desk,)

# nextpnr checks the timing within each clock, and summary.py that of the SPI pins. If either check
# fails, no bitstream is left behind.
$(G)/%.bin: $(G)/%.json $(PINS) gateware/summary.py
	$(call say,NEXTPNR)
	$(Q)rm -f $@
	$(Q)nextpnr-ice40 --quiet --up5k --package sg48 --seed 1 --pcf $(PINS) --json $< \
		--asc $(@:.bin=.asc) --report $(@:.bin=.report) --log $(@:.bin=.nextpnr.log)
	$(Q)gateware/summary.py $(@:.bin=.report) >/dev/null
	$(Q)icepack $(@:.bin=.asc) $@
