# SPDX-License-Identifier: GPL-2.0-only
# The rules that build the tests, and the targets that run them.

# The kernel's own harness, checkpatch and ynl come from the newest Linux source.
LINUX_SOURCE = $(shell selftests/vm/kernel source)/tree
HARNESS = -isystem $(B)/harness -Wno-sign-compare -Wno-missing-field-initializers

RIG := $(addprefix selftests/kselftest/,rig.c rig-bridge.c rig-gateway.c wire.c) \
       tools/asisim/simfs.c drivers/asi/core/netlink/fields.c $(wildcard tools/libasi/*.c) \
       $(wildcard tools/libasitools/text/*.c) \
       tools/libasitools/line/ioctls.c
KSELFTESTS := $(basename $(notdir $(filter-out $(RIG),$(wildcard selftests/kselftest/*.c))))

$(B)/harness/kselftest_harness.h:
	@mkdir -p $(@D)
	@cp $(addprefix $(LINUX_SOURCE)/tools/testing/selftests/kselftest,.h _harness.h) $(@D)

# $(call cross,ARCHITECTURE): the directory of that cross compiler. It is looked up only once, when
# a recipe first needs it.
cross = $(or $(cross.$(1)),$(eval cross.$(1) := $(shell selftests/vm/cross $(1))/bin)$(cross.$(1)))
arm64 = $(call cross,arm64)/aarch64-linux-gnu-$(1)

# Each variant of the selftests has a directory and a compiler of its own.
kselftest.cc = $(CC)
kselftest-i386.cc = $(CC) -m32 -static
kselftest-arm64.cc = $(call arm64,gcc)
# By default, Debian's linker lays 32-bit programs out for pages of 4 KiB only.
kselftest-armhf.cc = $(call cross,armhf)/arm-linux-gnueabihf-gcc -static -z max-page-size=65536

# $(call kselftest_rules,SUFFIX): the rules that build one variant, into $(B)/kselftestSUFFIX.
define kselftest_rules
$(B)/obj/kselftest$(1)/%.o: %.c Makefile | $(B)/harness/kselftest_harness.h
	$$(call say,CC)
	$$(Q)$$(kselftest$(1).cc) $$(ALL_CFLAGS) -O1 -g0 $$(HARNESS) -MMD -MP -c -o $$@ $$<

$(B)/kselftest$(1)/%: $(B)/obj/kselftest$(1)/selftests/kselftest/%.o \
		      $(RIG:%.c=$(B)/obj/kselftest$(1)/%.o)
	$$(call say,LD)
	$$(Q)$$(kselftest$(1).cc) $$(LDFLAGS) -s -o $$@ $$^

.PHONY: kselftests$(1)
kselftests$(1): $(KSELFTESTS:%=$(B)/kselftest$(1)/%)
endef
$(eval $(call kselftest_rules,))
$(foreach suffix,-i386 -arm64 -armhf,$(eval $(call kselftest_rules,$(suffix))))
.SECONDARY:

.PHONY: guest-tools guest-tools-arm64 guest-tools-coverage
guest-tools: tools $(B)/vbg-model $(B)/bridge-model $(B)/pulse
guest-tools-arm64:
	$(Q)$(MAKE) guest-tools B=$(B)/arm64 CC=$(call arm64,gcc) AR=aarch64-linux-gnu-ar \
		PKG_CONFIG=$(call arm64,pkg-config)

# The selftests use libasi, so they are built for coverage too. _exit() becomes exit(), because only
# that writes the counts.
guest-tools-coverage:
	$(Q)$(MAKE) guest-tools kselftests $(B)/coverage/unit/files B=$(B)/coverage \
		CFLAGS='-O1 -fno-inline --coverage -fprofile-abs-path -D_exit=exit' \
		LDFLAGS=--coverage UNIT_FLAGS=--coverage

$(B)/vbg-model: $(call objects,$(wildcard selftests/vbg/*.c)) $(B)/lib/libasi.a
$(B)/bridge-model: $(call objects,$(wildcard selftests/bridge/*.c)) $(B)/lib/libasi.a
$(B)/vbg-model $(B)/bridge-model:
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -pthread -o $@ $^

$(B)/pulse: $(call objects,selftests/vm/pulse.c)
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

# The examples are built with only libasi and its headers, since the docs say that is enough.
.PHONY: examples
examples: $(B)/lib/libasi.a
	$(Q)rm -rf $(B)/examples && selftests/host/examples.py $(B)/examples
	$(Q)for source in $(B)/examples/*.c; do \
		$(CC) -std=c99 -Wall -Wextra -Werror -Itools/libasi -Iinclude/uapi $$source $< \
			-o $${source%.c} || exit; \
	done

$(B)/bench: $(call objects,$(wildcard selftests/bench/*.c) $(RIG))
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs libmodbus)

# The unit tests and fuzzers run the plain C parts in user space, under the sanitizers.
SANITIZERS := address,undefined
UNIT_FLAGS := -O1 -fsanitize=$(SANITIZERS) -fno-sanitize-recover=all
FUZZ_FLAGS := -O1 -fsanitize=fuzzer,$(SANITIZERS) -fno-sanitize-recover=all
DESK := selftests/unit/desk.c drivers/asi/card/codec.c \
	$(addprefix drivers/asi/core/line/,assess.c describe.c events.c outputs.c projection.c \
					  state.c) \
	$(wildcard drivers/asi/card/engine/*.c drivers/asi/card/engine/*/*.c) \
	$(filter-out %/trace.c,$(wildcard drivers/asi/sim/slaves/*.c)) drivers/asi/sim/card/logic.c
PARSERS := selftests/unit/parsers.c $(wildcard tools/libasi/*.c) \
	   $(addprefix tools/asisim/,plan-file.c settings.c simfs.c) \
	   $(filter-out tools/libasitools/cli/%,$(LIBASITOOLS_SOURCES))
UNIT_TESTS := $(addprefix $(B)/unit/,frames promises properties files values words saving captures)
FUZZERS := $(addprefix $(B)/fuzz/,fuzz-engine fuzz-files fuzz-words)

# $(call unit_rules,DIRECTORY,COMPILER,FLAGS): FLAGS is the name of the variable with the flags.
define unit_rules
$(B)/obj/$(1)/%.o: %.c Makefile | $(B)/harness/kselftest_harness.h
	$$(call say,CC)
	$$(Q)$(2) $$(ALL_CFLAGS) $$(TOOL_CFLAGS) $$(HARNESS) $$($(3)) -MMD -MP -c -o $$@ $$<

$(B)/$(1)/%: $(B)/obj/$(1)/selftests/unit/%.o
	$$(call say,LD)
	$$(Q)$(2) $$($(3)) -o $$@ $$^ $(LIBASITOOLS_LIBS) -ljson-c

$(B)/$(1)/frames $(B)/$(1)/promises: $(DESK:%.c=$(B)/obj/$(1)/%.o)
$(B)/$(1)/properties $(B)/$(1)/fuzz-engine: $(patsubst %.c,$(B)/obj/$(1)/%.o,$(DESK) \
							selftests/unit/script.c)
$(addprefix $(B)/$(1)/,files values words saving captures fuzz-files fuzz-words): \
	$(PARSERS:%.c=$(B)/obj/$(1)/%.o)
$(B)/$(1)/captures: $(B)/obj/$(1)/tools/asi-web/watch/history.o
endef
$(eval $(call unit_rules,unit,$(CC),UNIT_FLAGS))
$(eval $(call unit_rules,fuzz,clang,FUZZ_FLAGS))

TIERS := test test-clients test-diagnosis test-kernels test-gateway test-gateware test-debug \
	 test-arm64 test-build test-install test-hangs

.PHONY: unit-tests fuzzers demo lint record-abi $(TIERS) test-all soak fuzz coverage
unit-tests: $(UNIT_TESTS)
fuzzers: $(FUZZERS)

CARD ?= pci
demo:
	@selftests/vm/run --card '$(CARD)' --add tools/examples/conveyor.line \
		--add tools/examples/conveyor.conf --add selftests/demo/conveyor.sh conveyor.sh

$(TIERS) soak fuzz coverage:
	@selftests/run $@

test-all:
	@QUICK= selftests/run-all $(TIERS)

record-abi: $(B)/lib/$(SONAME)
	@selftests/abi/guard --record . $<

bench:
	@selftests/bench/run $(PARTS)

lint:
	@selftests/lint

.PHONY: bench tidy-flags
tidy-flags:
	@printf '%s\n' $(ALL_CFLAGS) $(TOOL_CFLAGS) $(PYTHON_CFLAGS) $(HARNESS)
