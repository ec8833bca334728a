# The linters, the type checkers and the sanitizers.
C_FILES = $(wildcard include/*.h src/*/*.[ch] src/*/*/*.[ch] tests/*/*.[ch])
TYPED_PYTHON = $(wildcard docs/examples/*.py tests/bench/*.py)
TIDY_TARGETS = $(patsubst %,tidy/%,$(filter %.c,$(C_FILES)))
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: lint format test-sanitized $(TIDY_TARGETS)
lint: $(TIDY_TARGETS)
	@clang-format --dry-run --Werror $(C_FILES)
	/usr/bin/mypy --strict --cache-dir=$(BUILD)/mypy $(TYPED_PYTHON)

$(TIDY_TARGETS): tidy/%:
	@clang-tidy --quiet $* -- $(STANDARD) $(WARNINGS) $(CPPFLAGS) $(INCLUDES) -Itests 2>&1 | \
	    awk '!/warnings? generated/ { print; failed = 1 } END { exit failed }'

format:
	clang-format -i $(C_FILES)

test-sanitized:
	@scripts/install-packages build test
	@$(MAKE) -s -j$(JOBS) BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' test-built
