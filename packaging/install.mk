# SPDX-License-Identifier: GPL-2.0-only
# make install, make uninstall and make deb.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
UNITDIR ?= $(PREFIX)/lib/systemd/system
RULESDIR ?= $(PREFIX)/lib/udev/rules.d
SYSUSERSDIR ?= $(PREFIX)/lib/sysusers.d
WIRESHARKDIR ?= $(LIBDIR)/wireshark
PYTHONDIR ?= $(PREFIX)/lib/python3/dist-packages

# These are where the kernel, DKMS and asictl look, whatever the prefix is.
KERNEL_RELEASE = $(shell cut -s -d'"' -f2 '$(KDIR)/include/generated/utsrelease.h' 2>/dev/null)
MODULES_TO = /lib/modules/$(or $(KERNEL_RELEASE),$(shell uname -r))/updates/asi
DKMS_TO := /usr/src/asi-$(VERSION)
STORE := /etc/asi

COMPLETIONS = $(DATADIR)/bash-completion/completions
EXAMPLES = $(DATADIR)/doc/asi/examples

# The files for both installing and uninstalling. $(call user_files,ACTION) calls ACTION for each,
# with a mode, "link" or "fill" (a template), then the source, and then the destination.
define user_files
$(foreach tool,asictl asisim asi-bridge asi-modbus asi-web,
	$(call $(1),755,$(B)/bin/$(tool),$(BINDIR)/$(tool))
	$(call $(1),644,tools/completion.bash,$(COMPLETIONS)/$(tool)))
$(call $(1),644,$(B)/lib/$(SONAME),$(LIBDIR)/$(SONAME))
$(call $(1),link,$(SONAME),$(LIBDIR)/libasi.so)
$(call $(1),644,$(B)/lib/libasi.a,$(LIBDIR)/libasi.a)
$(call $(1),fill,packaging/libasi.pc.in,$(LIBDIR)/pkgconfig/libasi.pc)
$(foreach header,libasi.h libasi-user.h,
	$(call $(1),644,tools/libasi/$(header),$(INCLUDEDIR)/$(header)))
$(foreach header,$(wildcard include/uapi/asi/*.h),
	$(call $(1),644,$(header),$(INCLUDEDIR)/asi/$(notdir $(header))))
$(foreach page,$(MAN_PAGES),
	$(call $(1),644,$(B)/man/$(page),$(DATADIR)/man/man$(subst .,,$(suffix $(page)))/$(page)))
$(foreach example,$(wildcard tools/examples/*.*),
	$(call $(1),644,$(example),$(EXAMPLES)/$(notdir $(example))))
$(call $(1),644,tools/wireshark/asi.lua,$(WIRESHARKDIR)/plugins/asi.lua)
$(call $(1),755,tools/wireshark/asi-extcap,$(WIRESHARKDIR)/extcap/asi-extcap)
$(foreach name,asi asi-bridge,
	$(call $(1),644,packaging/60-$(name).rules,$(RULESDIR)/60-$(name).rules)
	$(call $(1),644,packaging/$(name).sysusers,$(SYSUSERSDIR)/$(name).conf))
$(foreach unit,asi-line@.service asi-bridge@.service asi-modbus@.service \
		asi-recorder@.service asi-web.service,
	$(call $(1),fill,packaging/$(unit).in,$(UNITDIR)/$(unit)))
endef

FILL = sed $(foreach name,PREFIX BINDIR LIBDIR INCLUDEDIR VERSION,-e 's|@$(name)@|$($(name))|g')

# install(1) creates a new file instead of overwriting the old one, so a running controller keeps
# the library that it has mapped.
put_copy = install -D -m $(1) $(2) '$(DESTDIR)$(3)'
put_fill = $(FILL) $(2) | install -D -m 644 /dev/stdin '$(DESTDIR)$(3)'
put_link = ln -sfn $(2) '$(DESTDIR)$(3)'
put = $(Q)$(call put_$(or $(filter link fill,$(1)),copy),$(1),$(2),$(3))
take = $(Q)rm -f '$(DESTDIR)$(3)'

# ldconfig, systemd and udev are notified only when root installs without DESTDIR.
ON_SYSTEM = [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]
UNDER_SYSTEMD = $(ON_SYSTEM) && [ -d /run/systemd/system ]
STORE_IS_OURS = [ -n '$(DESTDIR)' ] || [ "$$(id -u)" = 0 ]

define tell_system
$(Q)if $(ON_SYSTEM); then ldconfig; fi
$(Q)if $(UNDER_SYSTEMD); then systemctl daemon-reload && udevadm control --reload; fi
endef
DEPMOD = if $(ON_SYSTEM); then depmod $(KERNEL_RELEASE); fi

.PHONY: install install-tools install-modules install-dkms install-python deb
.PHONY: uninstall uninstall-tools uninstall-modules uninstall-dkms
install: install-modules install-tools
uninstall: uninstall-modules uninstall-tools

# The rules are touched because udev may have read them before their groups existed.
install-tools: tools man
	$(call user_files,put)
	$(Q)if $(STORE_IS_OURS); then install -d '$(DESTDIR)$(STORE)/bridges'; fi
	$(Q)if $(UNDER_SYSTEMD); then \
		systemd-sysusers '$(SYSUSERSDIR)/asi.conf' '$(SYSUSERSDIR)/asi-bridge.conf' && \
		touch '$(RULESDIR)/60-asi.rules' '$(RULESDIR)/60-asi-bridge.rules'; fi
	$(tell_system)
	$(Q)if $(UNDER_SYSTEMD); then udevadm trigger --action=change --subsystem-match=asi && \
		udevadm trigger --action=change --sysname-match=asi-user; fi

uninstall-tools:
	$(call user_files,take)
	$(Q)rmdir $(foreach own,$(INCLUDEDIR)/asi $(EXAMPLES) $(DATADIR)/doc/asi \
			    $(STORE)/bridges $(STORE),'$(DESTDIR)$(own)') 2>/dev/null || :
	$(tell_system)

install-modules: modules
	$(Q)install -D -m 644 -t '$(DESTDIR)$(MODULES_TO)' $(MODULE_DIR)/drivers/asi/*.ko
	$(Q)$(DEPMOD)

uninstall-modules:
	$(Q)if [ -d '$(DESTDIR)$(MODULES_TO)' ]; then \
		rm -r '$(DESTDIR)$(MODULES_TO)' && $(DEPMOD); fi

install-dkms:
	$(Q)find Kbuild drivers include -type f \
		-exec install -D -m 644 {} '$(DESTDIR)$(DKMS_TO)/{}' ';'
	$(call put,fill,packaging/dkms.conf.in,$(DKMS_TO)/dkms.conf)

uninstall-dkms:
	$(Q)rm -rf '$(DESTDIR)$(DKMS_TO)'

# This is for the Debian package. Everyone else installs tools/python with pip.
install-python: python
	$(Q)cd $(B)/python && for file in $(PYTHON_PRODUCTS); do \
		install -D -m 644 $$file '$(DESTDIR)$(PYTHONDIR)'/$$file || exit; done

deb:
	@packaging/deb $(VERSION) $(B)/deb$(ARCH:%=-%) $(ARCH)
