# The tables and the plot of docs/performance.md.
.PHONY: bench
## bench: the tables of docs/performance.md; ROWS='hilbert|ring' picks rows
bench:
	@scripts/install-packages build test bench
	@$(MAKE) -s -j$(JOBS) all $(BUILD)/bench/peers
	@DLCE_BUILD=$(BUILD) python3 tests/bench/lean.py
	@DLCE_BUILD=$(BUILD) python3 tests/bench/bench.py
	@DLCE_BUILD=$(BUILD) python3 tests/bench/growth.py $(BUILD)/growth.svg
	@DLCE_BUILD=$(BUILD) python3 tests/bench/stability.py
	@DLCE_BUILD=$(BUILD) python3 tests/bench/histories.py
	@DLCE_BUILD=$(BUILD) python3 tests/bench/sites.py

$(BUILD)/bench/peers: $(BUILD)/obj/tests/bench/peers.o $(BUILD)/internal.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@
