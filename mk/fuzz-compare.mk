# `make fuzz-compare FUZZ_SECONDS=600` runs libFuzzer on results as JSON, under sanitizers. It needs clang.
FUZZ_SECONDS ?= 60
JUDGE_SOURCES = $(filter src/judge/% src/tools/compare/%,$(LIB_SOURCES))
COMPARE_FUZZ = $(BUILD)/fuzz-compare
COMPARE_FUZZ_CC = clang $(STANDARD) $(CPPFLAGS) -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

$(COMPARE_FUZZ)/%.o: %.c $(wildcard src/*/*.h src/*/*/*.h)
	@mkdir -p $(@D)
	$(COMPARE_FUZZ_CC) -fsanitize=fuzzer-no-link $(INCLUDES) -c $< -o $@

# The rest of the library comes as it is usually built.
$(COMPARE_FUZZ)/fuzzer: $(patsubst %.c,$(COMPARE_FUZZ)/%.o,tests/fuzz/compare.c $(JUDGE_SOURCES)) \
                        $(BUILD)/internal.a
	$(COMPARE_FUZZ_CC) -fsanitize=fuzzer $(LDFLAGS) $^ $(LIBS) -o $@

.PHONY: fuzz-compare
## fuzz-compare: libFuzzer on the results that dlce-compare reads
fuzz-compare: $(COMPARE_FUZZ)/fuzzer
	@mkdir -p $(COMPARE_FUZZ)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=60 -print_final_stats=1 \
	    -artifact_prefix=$(COMPARE_FUZZ)/ $(COMPARE_FUZZ)/corpus tests/fuzz/compare
