# Aids for developers.
.PHONY: help coverage compile_commands.json

## help: this list
help:
	@sed -n 's/^## //p' Makefile mk/*.mk | awk -F': ' '{ printf "make %-22s %s\n", $$1, substr($$0, length($$1) + 3) }'

# gcov can give a branch a negative count, which gcovr cannot parse. The counts of lines do not need it.
## coverage: the lines that `make test` runs, as a table and in build/coverage/html
coverage:
	@scripts/install-packages build test coverage
	@mkdir -p $(BUILD)/coverage/html
	@find $(BUILD)/coverage -name '*.gcda' -delete
	@$(MAKE) -s $(PARALLEL) BUILD=$(BUILD)/coverage CFLAGS='-O0 -g --coverage -fprofile-update=atomic' test-built
	gcovr --gcov-ignore-parse-errors --root . --filter src/ --txt \
	    --html-details $(BUILD)/coverage/html/index.html $(BUILD)/coverage/obj

## compile_commands.json: how each file is compiled, for clangd and other editors' tools
compile_commands.json:
	@$(MAKE) --no-print-directory -Bn $(call objects,$(filter %.c,$(C_FILES))) | scripts/compile-commands >$@
