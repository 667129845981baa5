# SPDX-License-Identifier: GPL-2.0-only
# The manual and the man pages.

SPHINX ?= sphinx-build
# The pages quote the tools' --help, so a cross build must name tools that run on this machine.
NATIVE_BIN ?= $(B)/bin
MAN_PAGES := asictl.1 asisim.1 asi-bridge.1 asi-modbus.1 asi-web.1 libasi.3 asi-files.5 \
	     asi-controller.7
MAN_SOURCES := $(wildcard $(addprefix Documentation/,conf.py sphinx/*.py man/* userspace-api/*)) \
	       $(wildcard tools/libasi/libasi*.h) tools/examples/conveyor.c

# $(call sphinx,BUILDER,OPTIONS). With -E, Sphinx reads every page again. It would not repeat the
# warnings of a page that it has cached.
sphinx = PYTHONDONTWRITEBYTECODE=1 $(SPHINX) -q -E -b $(1) -d $(B)/doctrees/$(1) \
	 -D version=$(VERSION) -D release=$(VERSION) -D tool_directory=$(abspath $(NATIVE_BIN)) \
	 $(2) Documentation $(B)/$(1)

.PHONY: man htmldocs
man: $(MAN_PAGES:%=$(B)/man/%)

$(MAN_PAGES:%=$(B)/man/%) &: $(MAN_SOURCES) \
		$(addprefix $(NATIVE_BIN)/,asictl asisim asi-bridge asi-modbus asi-web)
	@command -v $(SPHINX) >/dev/null || { \
		echo 'The man pages need Sphinx (on Debian: python3-sphinx).' >&2; exit 1; }
	$(call say,SPHINX)
	$(Q)$(call sphinx,man)

htmldocs:
	@selftests/vm/packages build docs
	@$(MAKE) -s tools
	$(Q)$(call sphinx,html,-W --keep-going -D kernel_doc=$(LINUX_SOURCE)/scripts/kernel-doc)
