# SPDX-License-Identifier: LGPL-2.1-or-later
# The Python package, as Debian installs it: its C module uses the shared libasi. A wheel is built
# by setup.py instead.

PYTHON ?= /usr/bin/python3
PYTHON_CFLAGS = -isystem $(shell $(PYTHON) -c \
	'import sysconfig; print(sysconfig.get_path("include"))')
PYTHON_OBJECTS := $(call objects,$(wildcard tools/python/binding/*.c))
PYTHON_FILES := $(notdir $(wildcard $(addprefix tools/python/asi/,*.py *.pyi py.typed)))
# From this directory, pip learns that the package is there, and pytest that it has a plugin.
DIST_INFO := asi-$(VERSION).dist-info
PYTHON_PRODUCTS := $(addprefix asi/,$(PYTHON_FILES) _asi.abi3.so) \
		   $(addprefix $(DIST_INFO)/,METADATA entry_points.txt)

.PHONY: python
python: $(PYTHON_PRODUCTS:%=$(B)/python/%)

$(PYTHON_OBJECTS): TOOL_CFLAGS = $(PYTHON_CFLAGS) -fvisibility=hidden \
				 -Wno-missing-field-initializers

$(B)/python/asi/_asi.abi3.so: $(PYTHON_OBJECTS) $(B)/lib/$(SONAME)
	$(call say,LD)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -shared -o $@ $^

$(B)/python/asi/%: tools/python/asi/%
	$(call say,COPY)
	$(Q)cp $< $@

$(B)/python/$(DIST_INFO)/METADATA: Makefile
	$(call say,GEN)
	$(Q)printf '%s\n' 'Metadata-Version: 2.1' 'Name: asi' 'Version: $(VERSION)' >$@

$(B)/python/$(DIST_INFO)/entry_points.txt: Makefile
	$(call say,GEN)
	$(Q)printf '%s\n' '[pytest11]' 'asi = asi.testing' >$@
