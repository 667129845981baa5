# SPDX-License-Identifier: GPL-2.0-only
# Everything is built under build/. "make help" lists the targets.

VERSION := 0.1.0
KDIR ?= /lib/modules/$(shell uname -r)/build
B ?= build

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wshadow -Wstrict-prototypes \
	    -Wmissing-prototypes -Wformat=2
INCLUDES := -Iinclude -Iinclude/uapi -Itools/libasitools -Itools/libasi
ALL_CFLAGS = -std=gnu11 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' $(WARNINGS) $(INCLUDES) \
	     $(CPPFLAGS) $(CFLAGS)

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.PHONY: all modules netlink clean help

ifeq ($(V),1)
say = @true
else
say = @printf '  %-7s %s\n' '$(1)' '$@'; mkdir -p $(@D)
Q = @
endif
say += ; mkdir -p $(@D)

all: modules tools

# Kbuild writes beside the sources, so each kernel gets a tree of links to them.
MODULE_DIR ?= $(B)/modules/$(shell realpath -m '$(KDIR)' | tr / - | cut -c2-)

modules:
	@test -e '$(KDIR)/Makefile' || { \
		echo 'There are no kernel headers in $(KDIR). Install them (on Debian:' \
		     'linux-headers-$(shell uname -r)) or name others with KDIR=; "make tools"' \
		     'and "make demo" need none.' >&2; exit 1; }
	@mkdir -p $(MODULE_DIR)
	@find $(MODULE_DIR) -xtype l -delete
	@cp -rsf '$(CURDIR)/Kbuild' '$(CURDIR)/drivers' '$(CURDIR)/include' $(MODULE_DIR)
	$(Q)$(MAKE) -C '$(KDIR)' M=$(abspath $(MODULE_DIR)) CONFIG_DEBUG_INFO_BTF_MODULES= modules

# The generated files are checked in, so no other target depends on this one or needs Python.
netlink:
	@selftests/vm/packages netlink
	$(Q)tools/netlink-gen/generate.py

include tools/tools.mk
include tools/python/python.mk
include gateware/gateware.mk
include Documentation/docs.mk
include packaging/install.mk
include selftests/selftests.mk
include selftests/gateware/gateware.mk

clean:
	rm -rf $(B)

help:
	@echo 'all           modules and tools (the default)'
	@echo 'modules       for the running kernel, or for KDIR'
	@echo 'tools         libasi, the commands and the examples'
	@echo 'python        the Python package, in build/python'
	@echo 'netlink       regenerate the netlink header and tables from their YAML spec'
	@echo 'man           the man pages, in build/man'
	@echo 'htmldocs      the manual, in build/html'
	@echo 'install       modules, tools and man pages; takes PREFIX and DESTDIR'
	@echo 'uninstall     remove those again'
	@echo 'deb           Debian packages, in build/deb; ARCH=arm64 for those of ARM'
	@echo 'gateware      bitstreams of the card, in build/gateware; takes TRANSCEIVER and SERIAL'
	@echo 'demo          a simulated conveyor, in a guest; CARD=rtl runs it on the gateware'
	@echo 'test          every feature once: unit tests, and selftests in guests'
	@echo 'test-all      all the test-* below, too'
	@echo 'test-clients  Python, asi-modbus, GPIO and IIO, with the usual tools'
	@echo 'test-diagnosis captures in tshark, and asi-web in Chromium'
	@echo 'test-kernels  the selftests on three cards and three kernels, and as i386 programs'
	@echo 'test-gateway  the selftests on the model of a VBG-CAN gateway'
	@echo 'test-gateware the gateware: benches, proofs, netlists and guests; or QUICK=1'
	@echo 'test-debug    the selftests on the newest Linux, with its checkers; or QUICK=1'
	@echo 'test-arm64    the selftests on arm64, also as armhf programs; or QUICK=1'
	@echo 'test-build    the modules for five kernels, and a kernel with them built in'
	@echo 'test-install  the packages, in a Debian guest with systemd'
	@echo 'test-hangs    that guests do not hang, and that one which does is reported'
	@echo 'coverage      which lines and branches the tests reach, in build/logs/coverage'
	@echo 'record-abi    put additions to the ABI under its guard'
	@echo 'soak          a million cycles with telegram errors'
	@echo 'bench         what a cycle costs, in instructions, against its targets'
	@echo 'fuzz          fuzz the engine and the file parsers'
	@echo 'lint          the linters for C, Verilog, shell, Python, JavaScript, Lua and the manual'
