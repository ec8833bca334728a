# The Python package. setup.py asks for the library alone, and pip does the rest. See docs/python.md.
PYTHON_PACKAGE = $(BUILD)/python/dlce

.PHONY: python

## python: the Python package, for PYTHONPATH=build/python
python: $(PYTHON_PACKAGE)/libdlce.so.1 $(patsubst python/dlce/%,$(PYTHON_PACKAGE)/%,$(wildcard python/dlce/*.py))

# A process may have the old file loaded, so it is not written over.
$(PYTHON_PACKAGE)/libdlce.so.1: $(BUILD)/$(SHARED)
	@mkdir -p $(@D)
	rm -f $@ && cp $< $@

$(PYTHON_PACKAGE)/%.py: python/dlce/%.py
	@mkdir -p $(@D)
	cp $< $@
