# `make` builds into build/. `make run` and `make test` first install what is missing.
BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
STANDARD = -std=c11 -D_XOPEN_SOURCE=700
COMPILE = $(CC) $(STANDARD) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP
INCLUDES = -Iinclude -Isrc

# FLINT 3 contains Arb and Calcium; with FLINT 2.9 they are libraries of their own.
FLINT_3 = $(shell $(CC) $(CPPFLAGS) -E -include flint/arb.h -x c /dev/null >/dev/null 2>&1 && echo yes)
ARB_LIBS ?= $(if $(FLINT_3),,-lcalcium -lflint-arb)
BLAS_LIBS ?= -lopenblas
LIBS = $(ARB_LIBS) -lflint -lmpfr -lgmp $(BLAS_LIBS) -ljansson -lnettle -lzip -lz -lm -pthread
CHECK_LIBS = -lgmp -ljansson -lnettle

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
MAINS = $(wildcard src/cli/dlce-*.c)
LIB_SOURCES = $(filter-out src/cli/% src/check/%,$(wildcard src/*/*.c src/*/*/*.c))
LIB_OBJECTS = $(call objects,$(LIB_SOURCES))
CLI_OBJECTS = $(call objects,$(filter-out $(MAINS),$(wildcard src/cli/*.c)))
CHECK_SOURCES = $(wildcard src/check/*.c)
PROGRAMS = $(patsubst src/cli/%.c,$(BUILD)/%,$(MAINS)) $(if $(CHECK_SOURCES),$(BUILD)/dlce-check)
UNIT_TESTS = $(patsubst tests/unit/%.c,$(BUILD)/tests/%.t,$(wildcard tests/unit/*.c))
SUPPORT_OBJECTS = $(call objects,$(wildcard tests/support/*.c))

.PHONY: all run test test-full test-built clean
.SECONDARY:
.DELETE_ON_ERROR:
all: $(PROGRAMS)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) $(INCLUDES) -fPIC -fvisibility=hidden -c $< -o $@

$(BUILD)/obj/tests/%.o: INCLUDES += -Itests

# No include path, so the checker cannot reach the library's headers.
$(BUILD)/obj/src/check/%.o: INCLUDES =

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
PROVE = DLCE_BUILD=$(abspath $(BUILD)) prove --exec '' -j$(JOBS)

run:
	@scripts/install-packages build
	@$(MAKE) -s -j$(JOBS) all
	$(BUILD)/dlce-verify cases/ex2.txt

test:
	@scripts/install-packages build test
	@$(MAKE) -s -j$(JOBS) test-built

test-built: all $(UNIT_TESTS)
	$(PROVE) $(UNIT_TESTS) tests/cli/*.t

# The tests that need NumPy, Octave, pdflatex or GNU parallel.
test-full:
	@scripts/install-packages build test full
	@$(MAKE) -s -j$(JOBS) all
	$(PROVE) tests/full/*.t

clean:
	rm -rf $(BUILD)

include $(wildcard mk/*.mk)
-include $(wildcard $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
