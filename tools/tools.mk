# SPDX-License-Identifier: GPL-2.0-only
# User space: libasi, libasitools, asictl, asisim, asi-bridge, asi-modbus, asi-web and the examples.

PKG_CONFIG ?= pkg-config
ASICTL_PACKAGES := libnl-genl-3.0 json-c ncursesw libpcap
TOOL_PACKAGES := $(ASICTL_PACKAGES) libmodbus libmicrohttpd
TOOL_CFLAGS = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(TOOL_PACKAGES)))
SONAME := libasi.so.1

objects = $(patsubst %.c,$(B)/obj/%.o,$(1))
LIBASI_OBJECTS := $(call objects,$(wildcard tools/libasi/*.c))

# The tools compile these files of the kernel too. They then check a configuration, describe a
# slave and lay out a netlink message exactly as the kernel does.
KERNEL_LINE_SOURCES := $(addprefix drivers/asi/core/line/,config-check.c describe.c projection.c \
							   shape.c)
KERNEL_NETLINK_SOURCES := drivers/asi/core/netlink/fields.c

# libasitools is internal: it is linked statically, and is never installed.
LIBASITOOLS_SOURCES := $(wildcard tools/libasitools/*/*.c) $(KERNEL_LINE_SOURCES)
LIBASITOOLS_LIBS := -lunistring
ASICTL_SOURCES := $(wildcard $(addprefix tools/asictl/,*.c */*.c */*/*.c)) $(KERNEL_NETLINK_SOURCES)
BRIDGE_SOURCES := $(wildcard $(addprefix tools/asi-bridge/,*.c */*.c))
WEB_SOURCES := $(wildcard $(addprefix tools/asi-web/,*.c */*.c))
TOOLS := $(addprefix $(B)/bin/,asictl asisim asi-bridge asi-modbus asi-web conveyor master)

.PHONY: tools
tools: $(TOOLS) $(B)/lib/libasi.a $(B)/lib/$(SONAME)

$(B)/obj/%.o: %.c Makefile
	$(call say,CC)
	$(Q)$(CC) $(ALL_CFLAGS) $(TOOL_CFLAGS) -fPIC -MMD -MP -c -o $@ $<

$(B)/lib/libasi.a: $(LIBASI_OBJECTS)
$(B)/lib/libasitools.a: $(call objects,$(LIBASITOOLS_SOURCES))
$(B)/lib/libasi.a $(B)/lib/libasitools.a:
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) rcs $@ $^

$(B)/lib/$(SONAME): $(LIBASI_OBJECTS) tools/libasi/libasi.map
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) \
		-Wl,--version-script=tools/libasi/libasi.map -o $@ $(LIBASI_OBJECTS)

$(B)/bin/asictl: $(call objects,$(ASICTL_SOURCES)) $(B)/lib/libasitools.a
$(B)/bin/asictl: LIBS = $(shell $(PKG_CONFIG) --libs $(ASICTL_PACKAGES)) $(LIBASITOOLS_LIBS)
$(B)/bin/asisim: $(call objects,$(wildcard tools/asisim/*.c)) $(B)/lib/libasitools.a
$(B)/bin/asisim: LIBS = $(LIBASITOOLS_LIBS)
$(B)/bin/asi-bridge: $(call objects,$(BRIDGE_SOURCES)) $(B)/lib/libasitools.a
$(B)/bin/asi-modbus: $(call objects,$(wildcard tools/asi-modbus/*.c)) $(B)/lib/libasitools.a
$(B)/bin/asi-bridge $(B)/bin/asi-modbus: LIBS = $(shell $(PKG_CONFIG) --libs libmodbus) \
						$(LIBASITOOLS_LIBS)
$(B)/bin/asi-web: $(call objects,$(WEB_SOURCES)) $(B)/lib/libasitools.a
$(B)/bin/asi-web: LIBS = $(shell $(PKG_CONFIG) --libs libmicrohttpd json-c) -pthread \
			 $(LIBASITOOLS_LIBS)
$(call objects,tools/asi-web/http/files.c): $(wildcard tools/asi-web/page/*)
$(B)/bin/conveyor: $(call objects,tools/examples/conveyor.c)
$(B)/bin/master: $(call objects,tools/examples/master.c)

$(TOOLS): $(B)/lib/libasi.a
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %/libasitools.a,$^) \
		$(B)/lib/libasi.a $(LIBS)

-include $(shell find $(B)/obj -name '*.d' 2>/dev/null)
