# `make` builds into build/, and `make help` lists the lines that begin with ##.
# `make run` and `make test` first install what is missing.
BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
STANDARD = -std=c11 -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE -Werror=implicit-function-declaration
COMPILE = $(CC) $(STANDARD) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP
INCLUDES = -Iinclude -Isrc
VISIBILITY = -fPIC -fvisibility=hidden
SYSTEM := $(shell uname -s)

# Given to the linker alone, these still flush tiny doubles to zero. src/base/base.c refuses them in the compiler.
ifneq ($(filter -Ofast -ffast-math -funsafe-math-optimizations,$(CC) $(CFLAGS) $(LDFLAGS)),)
$(error dlce needs IEEE arithmetic: build it without -Ofast, -ffast-math and their parts)
endif

compile_flags = $(shell scripts/library-flags compile $(1))
link_flags = $(shell scripts/library-flags link $(1))

# dlce.h includes the headers of the public libraries.
PUBLIC_PACKAGES = flint mpfr gmp
PRIVATE_PACKAGES = jansson nettle libzip zlib libunistring
PUBLIC_CPPFLAGS := $(filter -I% -isystem/%,$(CPPFLAGS)) $(call compile_flags,$(PUBLIC_PACKAGES))
override CPPFLAGS := $(CPPFLAGS) $(call compile_flags,$(PUBLIC_PACKAGES) $(PRIVATE_PACKAGES) matio)

# FLINT 3 contains Arb and Calcium; with FLINT 2.9 they are libraries of their own.
FLINT_3 = $(shell $(CC) $(CPPFLAGS) -E -include flint/arb.h -x c /dev/null >/dev/null 2>&1 && echo yes)
ARB_LIBS ?= $(if $(FLINT_3),,-lcalcium -lflint-arb)
PUBLIC_LIBS = $(ARB_LIBS) $(call link_flags,$(PUBLIC_PACKAGES))
PRIVATE_LIBS = $(call link_flags,$(PRIVATE_PACKAGES)) -ldl -lm -pthread
LIBS = $(PUBLIC_LIBS) $(PRIVATE_LIBS)
CHECK_LIBS = $(call link_flags,gmp jansson nettle)

# $(call library_folder,PACKAGE), with a final slash, for a library that is loaded at run time. It may be empty.
library_folder = $(patsubst %//,%/,$(addsuffix /,$(shell $(or $(PKG_CONFIG),pkg-config) --variable=libdir $(1) 2>/dev/null)))
BLAS_LIBRARY ?= $(call library_folder,openblas)$(if $(filter Darwin,$(SYSTEM)),libopenblas.0.dylib,libopenblas.so.0)
# The file that -lmatio would link, by the name that outlasts its headers: libmatio.so.11 for libmatio.so.11.0.4.
MATIO_LINK = libmatio.$(if $(filter Darwin,$(SYSTEM)),dylib,so)
MATIO_FILES = $(realpath $(call library_folder,matio)$(MATIO_LINK) $(shell $(CC) -print-file-name=$(MATIO_LINK)))
MATIO_LIBRARY ?= $(shell echo '$(firstword $(MATIO_FILES))' | sed 's/\(\.so\.[0-9]*\)[.0-9]*$$/\1/')
BLAS_LIBS ?= $(call link_flags,openblas)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
MAINS = $(wildcard src/cli/dlce-*.c)
LIB_SOURCES = $(filter-out src/cli/% src/check/%,$(wildcard src/*/*.c src/*/*/*.c))
LIB_OBJECTS = $(call objects,$(LIB_SOURCES))
CLI_OBJECTS = $(call objects,$(filter-out $(MAINS),$(wildcard src/cli/*.c)))
CHECK_SOURCES = $(wildcard src/check/*.c src/check/*/*.c)
PROGRAMS = $(patsubst src/cli/%.c,$(BUILD)/%,$(MAINS)) $(if $(CHECK_SOURCES),$(BUILD)/dlce-check)
UNIT_TESTS = $(patsubst tests/unit/%.c,$(BUILD)/tests/%.t,$(wildcard tests/unit/*.c))
SUPPORT_OBJECTS = $(call objects,$(wildcard tests/support/*.c))

.PHONY: all run test test-full test-built clean
.SECONDARY:
.DELETE_ON_ERROR:

## all: the programs, in build/
all: $(PROGRAMS)

# Reading FLINT's headers would take most of the build, so they are compiled once. A source that asks for
# more of the C library has to do so before any header, and goes without.
PRECOMPILED = $(BUILD)/obj/precompiled.h
PRELUDE = $(if $(shell grep -l 'define _[A-Z]*_SOURCE' $<),,-include $(PRECOMPILED))
$(PRECOMPILED).gch: src/base/flint_compat.h
	@mkdir -p $(@D)
	@cp $< $(PRECOMPILED)
	$(COMPILE) $(VISIBILITY) -x c-header -c $(PRECOMPILED) -o $@

$(BUILD)/obj/%.o: %.c $(PRECOMPILED).gch
	@mkdir -p $(@D)
	$(COMPILE) $(VISIBILITY) $(PRELUDE) $(INCLUDES) -c $< -o $@

# No include path, so the checker cannot reach the library's headers.
$(BUILD)/obj/src/check/%.o: src/check/%.c
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

$(BUILD)/obj/tests/%.o: INCLUDES += -Itests

$(BUILD)/obj/src/base/blas.o: INCLUDES += -DBLAS_LIBRARY='"$(BLAS_LIBRARY)"'
$(BUILD)/obj/%/matio_library.o: INCLUDES += -DMATIO_LIBRARY='"$(MATIO_LIBRARY)"'

# The benchmark's peers call LAPACK themselves.
$(BUILD)/bench/%: LIBS += $(BLAS_LIBS)

$(BUILD)/internal.a: $(LIB_OBJECTS) $(CLI_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/dlce-%: $(BUILD)/obj/src/cli/dlce-%.o $(BUILD)/internal.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/dlce-check: $(call objects,$(CHECK_SOURCES))
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CHECK_LIBS) -o $@

$(BUILD)/tests/%.t: $(BUILD)/obj/tests/unit/%.o $(SUPPORT_OBJECTS) $(BUILD)/internal.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
# An inner make takes every core, unless it can share those of an outer `make -j`.
PARALLEL = $(if $(findstring jobserver,$(MAKEFLAGS)),,-j$(JOBS))
PROVE = DLCE_BUILD=$(abspath $(BUILD)) prove --exec '' -j$(JOBS)

## run: install what is missing, build, and prove an example
run:
	@scripts/install-packages build
	@$(MAKE) -s $(PARALLEL) all
	$(BUILD)/dlce-verify cases/ex2.txt

## test: install what is missing, and run the unit and command-line tests
test:
	@scripts/install-packages build test
	@$(MAKE) -s $(PARALLEL) test-built

## test-built: the same tests, installing nothing
test-built: all $(UNIT_TESTS)
	$(PROVE) $(UNIT_TESTS) tests/cli/*.t

## test-full: the tests that need NumPy, Octave, pdflatex or GNU parallel
test-full:
	@scripts/install-packages build test full
	@$(MAKE) -s $(PARALLEL) all python
	$(PROVE) tests/full/*.t

## clean: remove build/
clean:
	rm -rf $(BUILD)

include $(wildcard mk/*.mk)
-include $(wildcard $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
