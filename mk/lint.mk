# The linters, the type checkers and the sanitizers.
C_FILES = $(wildcard include/*.h src/*/*.[ch] src/*/*/*.[ch] tests/*/*.[ch])
TYPED_PYTHON = $(wildcard setup.py python/dlce/*.py docs/examples/*.py tests/bench/*.py) scripts/compile-commands
# Tests and scripts in Python are known by their first line.
PYTHON_FILES = $(shell find * -path '$(BUILD)' -prune -o -path build -prune -o -type f -size -200k -exec \
    awk 'FNR == 1 && (FILENAME ~ /\.pyi?$$/ || /^.!.*python/) { print FILENAME } { nextfile }' {} +)
TIDY_TARGETS = $(patsubst %,tidy/%,$(filter %.c,$(C_FILES)))
# How far clang's analyzer follows the paths of one function. Most of them only fork within FLINT's inline functions.
ANALYZER_NODES ?= 50000
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: lint lint-format lint-python format test-sanitized $(TIDY_TARGETS)

## lint: clang-format, clang-tidy, flake8 and mypy
lint: lint-format lint-python $(TIDY_TARGETS)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-python:
	@flake8 $(PYTHON_FILES)
	/usr/bin/mypy --strict --cache-dir=$(BUILD)/mypy $(TYPED_PYTHON)

$(TIDY_TARGETS): tidy/%:
	@clang-tidy --quiet $* -- $(STANDARD) $(WARNINGS) $(CPPFLAGS) $(INCLUDES) -Itests \
	    -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES) 2>&1 | \
	    awk '!/warnings? generated/ { print; failed = 1 } END { exit failed }'

## format: rewrite the C files with clang-format
format:
	clang-format -i $(C_FILES)

## test-sanitized: `make test` under ASan and UBSan
test-sanitized:
	@scripts/install-packages build test
	@$(MAKE) -s $(PARALLEL) BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' test-built
