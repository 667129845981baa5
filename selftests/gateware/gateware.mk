# SPDX-License-Identifier: GPL-2.0-only
# The gateware's models and test benches. Documentation/testing.rst says how they are used.

BENCH_DIR := selftests/gateware
BENCH := $(addprefix $(BENCH_DIR)/bench/,bench.c cable.c)
GATEWARE_TESTS := $(addprefix $(G)/tests/,compare cycle waiting desk pins port spi)
MODEL_SOURCES := $(addprefix $(BENCH_DIR)/,bench/model.cpp bench/model.h models/ports.vh)
YOSYS_SHARE = $(dir $(realpath $(shell command -v yosys)))../share/yosys

# $(call verilate,TOP,ARGUMENTS): build a model. Verilator runs a make of its own, which must not
# inherit this one's flags.
define verilate
$(call say,VERILATE)
$(Q)rm -rf $(@:.so=)
$(Q)env -u MAKEFLAGS -u CFLAGS -u CPPFLAGS -u LDFLAGS verilator --cc --exe --build -O3 \
	--prefix Vmodel --top-module $(1) --Mdir $(@:.so=) -o ../$(@F) --x-initial unique \
	-Igateware/rtl -I$(BENCH_DIR)/models $(BENCH_DIR)/models/$(1).v $(2) \
	$(abspath $(BENCH_DIR)/bench/model.cpp) -MAKEFLAGS OPT_FAST=-O2 \
	-CFLAGS '-fPIC -fvisibility=hidden' -LDFLAGS -shared >$(@:.so=.log)
endef

# The number in a model's name is how many lines its card has.
$(G)/models/spi-%.so: $(BENCH_DIR)/models/spi_model.v $(RTL) $(MODEL_SOURCES)
	$(call verilate,spi_model,-GLINES=$* $(VERILOG))

$(G)/models/wishbone-%.so: $(BENCH_DIR)/models/wishbone_model.v $(RTL) $(MODEL_SOURCES)
	$(call verilate,wishbone_model,-GLINES=$* $(VERILOG))

$(G)/models/desk.so: $(BENCH_DIR)/models/desk_model.v $(RTL) $(MODEL_SOURCES)
	$(call verilate,desk_model,$(VERILOG))

# Models of the synthesised netlists. They need yosys's simulation models of the FPGA's cells.
NETLIST_FLAGS = -Wno-lint -Wno-style -Wno-UNOPTFLAT -Wno-TIMESCALEMOD \
		-DNO_ICE40_DEFAULT_ASSIGNMENTS $(YOSYS_SHARE)/ice40/cells_sim.v \
		-v $(YOSYS_SHARE)/simcells.v

$(G)/%-netlist.v: $(G)/%.json
	$(call say,YOSYS)
	$(Q)yosys -q -p 'read_json $<; splitnets; opt_clean -purge; write_verilog -noattr $@'

$(G)/models/board-netlist.so: $(G)/icebreaker-netlist.v $(BENCH_DIR)/models/board_model.v \
			      $(MODEL_SOURCES)
	$(call verilate,board_model,$< $(NETLIST_FLAGS))

$(G)/models/desk-netlist.so: $(G)/icebreaker-desk-netlist.v $(BENCH_DIR)/models/desk_model.v \
			     $(MODEL_SOURCES)
	$(call verilate,desk_model,$< $(NETLIST_FLAGS))

$(B)/obj/$(BENCH_DIR)/tests/%.o: $(BENCH_DIR)/tests/%.c Makefile | $(B)/harness/kselftest_harness.h
	$(call say,CC)
	$(Q)$(CC) $(ALL_CFLAGS) $(HARNESS) -MMD -MP -c -o $@ $<

$(G)/tests/compare: $(call objects,$(addprefix $(BENCH_DIR)/tests/,replay.c traffic.c) \
				   drivers/asi/sim/card/logic.c)
$(G)/tests/%: $(B)/obj/$(BENCH_DIR)/tests/%.o $(call objects,$(BENCH) $(BENCH_DIR)/bench/host.c)
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(G)/card-model: $(call objects,$(BENCH) $(wildcard $(BENCH_DIR)/guest/*.c))
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

.PHONY: gateware-tests gateware-for-guests
gateware-for-guests: $(G)/card-model $(foreach n,1 2,$(G)/models/spi-$(n).so \
						      $(G)/models/wishbone-$(n).so)
gateware-tests: $(GATEWARE_TESTS)
