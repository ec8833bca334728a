# The committed certificates, and the longer tests of dlce-check.
.PHONY: proofs check-necessity fuzz-check

## proofs: rewrite proofs/certificates
proofs: $(BUILD)/dlce-verify $(BUILD)/dlce-check
	DLCE_BUILD=$(abspath $(BUILD)) proofs/regenerate

## check-necessity: show that a test needs each check of dlce-check, or those that match SITES
check-necessity:
	python3 tests/check/necessity.py $(BUILD)/necessity $(CC) $(STANDARD) $(CPPFLAGS) -O1 $(LDFLAGS) $(CHECK_LIBS)

FUZZ_SECONDS ?= 60
FUZZ_CHECK = $(BUILD)/fuzz-check

$(FUZZ_CHECK)/fuzzer: tests/fuzz/check.c $(wildcard src/check/*.[ch] src/check/*/*.[ch])
	@mkdir -p $(@D)
	clang $(STANDARD) $(CPPFLAGS) -Isrc -Dmain=dlce_check_main -O1 -g -fsanitize=fuzzer,address,undefined \
	    -fno-sanitize-recover=all $(filter %.c,$^) $(LDFLAGS) $(CHECK_LIBS) -o $@

## fuzz-check: libFuzzer on dlce-check, for FUZZ_SECONDS
fuzz-check: $(FUZZ_CHECK)/fuzzer
	python3 tests/check/seeds.py $(FUZZ_CHECK)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=20000 -close_fd_mask=1 \
	    -artifact_prefix=$(FUZZ_CHECK)/ $(FUZZ_CHECK)/corpus
