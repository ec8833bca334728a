# `make fuzz-input FUZZ_SECONDS=600` runs libFuzzer on the readers, under sanitizers. It needs clang.
# What a target has learnt stays in $(BUILD)/fuzz-input/NAME.corpus, and a failing input is saved beside it.
FUZZ_SECONDS ?= 60
INPUT_FUZZ = $(BUILD)/fuzz-input
INPUT_FUZZ_CC = clang $(STANDARD) $(CPPFLAGS) -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
INPUT_FUZZ_SOURCES = $(filter src/model/% src/read/%,$(LIB_SOURCES)) tests/fuzz/input.c
INPUT_FUZZ_RUNS = fuzz-input-case fuzz-input-table fuzz-input-binary

.PHONY: fuzz-input $(INPUT_FUZZ_RUNS)
## fuzz-input: libFuzzer on the readers of cases and matrices
fuzz-input: $(INPUT_FUZZ_RUNS)

$(INPUT_FUZZ)/%.o: %.c $(wildcard src/*/*.h src/*/*/*.h) tests/fuzz/input.h
	@mkdir -p $(@D)
	$(INPUT_FUZZ_CC) -fsanitize=fuzzer-no-link $(INCLUDES) -Itests -include fuzz/input.h -c $< -o $@

# The rest of the library comes as it is usually built.
$(INPUT_FUZZ)/%.fuzzer: $(INPUT_FUZZ)/tests/fuzz/input-%.o $(INPUT_FUZZ_SOURCES:%.c=$(INPUT_FUZZ)/%.o) \
                        $(BUILD)/internal.a
	$(INPUT_FUZZ_CC) -fsanitize=fuzzer $(LDFLAGS) $^ $(LIBS) -o $@

$(INPUT_FUZZ_RUNS): fuzz-input-%: $(INPUT_FUZZ)/%.fuzzer
	@mkdir -p $(INPUT_FUZZ)/$*.corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=60 -dict=tests/fuzz/input.dict -print_final_stats=1 \
	    -artifact_prefix=$(INPUT_FUZZ)/$*- $(INPUT_FUZZ)/$*.corpus tests/fuzz/input-$*
