# The libraries, installing, the source tarball, and the build on a bare system. See docs/install.md.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
OBJCOPY ?= objcopy
LDCONFIG ?= ldconfig

VERSION := $(shell sed -n 's/.*define DLCE_VERSION "\(.*\)"/\1/p' include/dlce.h)
API := $(shell sed -n 's/^DLCE_API.*[ *]\(dlce_[a-z_]*\)[^a-z_ ].*/\1/p' include/dlce.h)
MAJOR = $(firstword $(subst ., ,$(VERSION)))

# Apple's linker makes hidden names local by itself, and knows each name with an underscore in front.
ifeq ($(SYSTEM),Darwin)
LINK_NAME = libdlce.dylib
SONAME = libdlce.$(MAJOR).dylib
SHARED = libdlce.$(VERSION).dylib
SHARED_FLAGS = -dynamiclib -install_name '$(LIBDIR)/$(SONAME)'
SYMBOL_PREFIX = _
KEEP_ONLY_API = true
LDCONFIG = true
else
LINK_NAME = libdlce.so
SONAME = libdlce.so.$(MAJOR)
SHARED = libdlce.so.$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME) -Wl,--as-needed
KEEP_ONLY_API = $(OBJCOPY) --wildcard --keep-global-symbol='dlce_*'
endif

TARBALL = $(BUILD)/dlce-$(VERSION).tar.gz
MAN_PAGES = $(wildcard man/*.1)
EXAMPLES = $(wildcard cases/*.*)
MANUAL = README.md CONTRIBUTING.md LICENSE CITATION.cff $(wildcard docs/*.* docs/*/*.* proofs/*.md proofs/*/*.md)

.PHONY: libraries install uninstall dist bare-debian-12 bare-debian-13 bare-debian-sid

## libraries: the static and the shared library
libraries: $(BUILD)/libdlce.a $(BUILD)/$(SHARED)

# One object with what the API reaches, in which every other name is local and so cannot clash with a user's.
$(BUILD)/dlce.o: $(BUILD)/internal.a
	$(CC) -r -nostdlib $(addprefix -u $(SYMBOL_PREFIX),$(API)) $< -o $@
	$(KEEP_ONLY_API) $@

$(BUILD)/libdlce.a: $(BUILD)/dlce.o
	rm -f $@
	$(AR) rcs $@ $<

$(BUILD)/$(SHARED): $(BUILD)/dlce.o
	$(CC) $(CFLAGS) $(LDFLAGS) $(SHARED_FLAGS) $< $(LIBS) -o $@

# $(call install_files,FOLDER,FILES,MODE) and $(call remove_files,FOLDER,FILES)
install_files = install -d '$(DESTDIR)$(1)' && install -m $(3) $(2) '$(DESTDIR)$(1)'
remove_files = rm -f $(foreach file,$(2),'$(DESTDIR)$(1)/$(file)')
check_prefix = $(if $(filter /%,$(firstword $(PREFIX) /)),,$(error PREFIX must begin with /, and is $(PREFIX)))
refresh_loader = if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then $(LDCONFIG) || true; fi
space := $() $()
pc_path = $(subst $(space),\$(space),$(1))
comma := ,
LINK_PATHS = $(filter -L% -Wl$(comma)-rpath%,$(LDFLAGS))

## install: the programs, libraries and manual, under PREFIX
install: all libraries
	$(check_prefix)
	$(call install_files,$(BINDIR),$(PROGRAMS),755)
	$(call install_files,$(INCLUDEDIR),include/dlce.h,644)
	$(call install_files,$(LIBDIR),$(BUILD)/libdlce.a $(BUILD)/$(SHARED),644)
	ln -sf $(SHARED) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/$(LINK_NAME)'
	printf '%s\n' 'prefix=$(call pc_path,$(PREFIX))' 'libdir=$(call pc_path,$(LIBDIR))' \
	    'includedir=$(call pc_path,$(INCLUDEDIR))' '' 'Name: dlce' \
	    'Description: Proved results about discrete linear canonical evolution' 'Version: $(VERSION)' \
	    'Cflags: $(strip -I$${includedir} $(PUBLIC_CPPFLAGS:-isystem%=-I%))' \
	    'Libs: $(strip -L$${libdir} -ldlce $(LINK_PATHS) $(PUBLIC_LIBS))' \
	    'Libs.private: $(strip $(PRIVATE_LIBS))' >$(BUILD)/dlce.pc
	$(call install_files,$(LIBDIR)/pkgconfig,$(BUILD)/dlce.pc,644)
	rm $(BUILD)/dlce.pc
	$(call install_files,$(MANDIR)/man1,$(MAN_PAGES),644)
	$(call install_files,$(DATADIR)/dlce/cases,$(EXAMPLES),644)
	for file in $(MANUAL); do folder='$(DESTDIR)$(DATADIR)/doc/dlce/'$$(dirname $$file); \
	    install -d "$$folder" && install -m 644 $$file "$$folder" || exit; done
	$(refresh_loader)

## uninstall: remove them again
uninstall:
	$(check_prefix)
	$(call remove_files,$(BINDIR),$(notdir $(PROGRAMS)))
	$(call remove_files,$(INCLUDEDIR),dlce.h)
	$(call remove_files,$(LIBDIR),libdlce.a $(LINK_NAME) $(SONAME) $(SHARED) pkgconfig/dlce.pc)
	$(call remove_files,$(MANDIR)/man1,$(notdir $(MAN_PAGES)))
	$(call remove_files,$(DATADIR)/dlce,$(EXAMPLES))
	$(call remove_files,$(DATADIR)/doc/dlce,$(MANUAL))
	find '$(DESTDIR)$(DATADIR)/dlce' '$(DESTDIR)$(DATADIR)/doc/dlce' -type d -empty -delete 2>/dev/null || true
	$(refresh_loader)

# The tracked files as they are now; in an unpacked tarball, everything but the build.
LIST_SOURCES = $(if $(wildcard .git),git ls-files,find * .[!.]* -type f ! -path 'build/*' ! -path '$(BUILD)/*')

## dist: the source tarball
dist:
	@mkdir -p $(BUILD)
	$(LIST_SOURCES) >$(BUILD)/sources
	tar -czf $(TARBALL) --owner=0 --group=0 --transform 's,^,dlce-$(VERSION)/,S' -T $(BUILD)/sources

## bare-debian-sid: build and test in a minimal Debian, which KEEP=FOLDER keeps; also -12 and -13
bare-debian-12: SUITE = bookworm
bare-debian-13: SUITE = trixie
bare-debian-sid: SUITE = sid
bare-debian-12 bare-debian-13 bare-debian-sid: dist
	@scripts/install-packages bootstrap
	scripts/bare-debian $(SUITE) $(TARBALL) $(if $(KEEP),'$(KEEP)')
