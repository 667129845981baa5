# SPDX-License-Identifier: GPL-2.0-only
# User space: libasi, asictl, asisim and the example.

PKG_CONFIG ?= pkg-config
TOOL_PACKAGES := libnl-genl-3.0 json-c ncursesw
TOOL_CFLAGS = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(TOOL_PACKAGES)))
SONAME := libasi.so.1

objects = $(patsubst %.c,$(B)/obj/%.o,$(1))
LIBASI_OBJECTS := $(call objects,$(wildcard tools/libasi/*.c))
# The tools judge a configuration with the kernel's own code.
COMMON_SOURCES := $(wildcard tools/common/*.c) \
		  $(addprefix drivers/asi/core/,config-check.c describe.c line.c)
COMMON_OBJECTS := $(call objects,$(COMMON_SOURCES))
COMMON_LIBS := -lunistring
TOOLS := $(B)/bin/asictl $(B)/bin/asisim $(B)/bin/conveyor

.PHONY: tools
tools: $(TOOLS) $(B)/lib/libasi.a $(B)/lib/$(SONAME)

$(B)/obj/%.o: %.c Makefile
	$(call say,CC)
	$(Q)$(CC) $(ALL_CFLAGS) $(TOOL_CFLAGS) -fPIC -MMD -MP -c -o $@ $<

$(B)/lib/libasi.a: $(LIBASI_OBJECTS)
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) rcs $@ $^

$(B)/lib/$(SONAME): $(LIBASI_OBJECTS) tools/libasi/libasi.map
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) \
		-Wl,--version-script=tools/libasi/libasi.map -o $@ $(LIBASI_OBJECTS)

$(B)/bin/asictl: $(call objects,$(wildcard tools/asictl/*.c) drivers/asi/core/netlink/fields.c) \
		 $(COMMON_OBJECTS)
$(B)/bin/asictl: LIBS = $(shell $(PKG_CONFIG) --libs $(TOOL_PACKAGES)) $(COMMON_LIBS)
$(B)/bin/asisim: $(call objects,$(wildcard tools/asisim/*.c)) $(COMMON_OBJECTS)
$(B)/bin/asisim: LIBS = $(COMMON_LIBS)
$(B)/bin/conveyor: $(call objects,tools/examples/conveyor.c)

$(TOOLS): $(B)/lib/libasi.a
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(B)/lib/libasi.a $(LIBS)

-include $(shell find $(B)/obj -name '*.d' 2>/dev/null)
