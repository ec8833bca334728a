## coq: compile proofs/coq, and fail if anything in it rests on an assumption
## verified-checker: build/dlce-check-verified, extracted from those proofs
## test-verified: test it, and that it agrees with dlce-check
## test-verified-debian-13: the same in a minimal Debian, with MathComp 2; KEEP=FOLDER keeps it; also -12

COQC      ?= coqc
COQDEP    ?= coqdep
OCAMLFIND ?= ocamlfind

COQ_BUILD   := build/coq
COQ_SOURCES := $(filter-out proofs/coq/compat/%,$(wildcard proofs/coq/*.v proofs/coq/*/*.v))
COQ_MODULES := Compat $(sort $(basename $(notdir $(COQ_SOURCES))))
COQ_COPIES  := $(COQ_MODULES:%=$(COQ_BUILD)/%.v)
COQ_OBJECTS := $(COQ_COPIES:.v=.vo)
COQ_AUDIT   := $(COQ_BUILD)/audit/Audit
# Importing MathComp raises the two silenced warnings. An admitted Let has no
# name that the audit could ask about, so it is an error at once.
COQ_FLAGS   := -q -Q . Dlce -w -notation-overridden,-ambiguous-paths,+let-as-axiom
# coqc leaves caches in the folder in which it runs.
COQ_COMPILE := cd $(COQ_BUILD) && $(COQC) $(COQ_FLAGS)

EXTRACTED   := $(BUILD)/verified

.PHONY: coq coq-objects verified-checker test-verified test-verified-debian-12 test-verified-debian-13

# The names come from the .glob files, Coq's own index of each source, so no
# layout of a declaration can hide it. Lemmas, definitions and axioms are
# audited along with the theorems: an unused Admitted fails too. One term uses
# them all, so that Coq walks through MathComp only once.
coq:
	@command -v $(COQC) >/dev/null || { \
	  echo "make coq needs Coq and MathComp (Debian: scripts/install-packages coq)" >&2; exit 1; }
	@mkdir -p $(dir $(COQ_AUDIT))
	@rm -f $(filter-out $(COQ_COPIES) $(COQ_OBJECTS),$(wildcard $(COQ_BUILD)/*.v $(COQ_BUILD)/*.vo))
	@$(MAKE) --no-print-directory -f mk/coq.mk COQ_ORDERED=1 coq-objects
	@awk '/^F/ { module = substr($$1, 2); print "Require " module "." } \
	      $$1 ~ /^(prf|thm|def|ax|prfax|inst)$$/ { \
	        uses = uses "let _ := @" module "." ($$3 == "<>" ? "" : $$3 ".") $$4 " in\n" } \
	      END { print "Definition everything :=\n" uses "tt.\nPrint Assumptions everything." }' \
	  $(COQ_COPIES:.v=.glob) </dev/null >$(COQ_AUDIT).v
	$(COQ_COMPILE) audit/Audit.v >audit/Audit.log
	@test "$$(cat $(COQ_AUDIT).log)" = "Closed under the global context" || { cat $(COQ_AUDIT).log; exit 1; }
	@count=$$(grep -c '^let' $(COQ_AUDIT).v) && \
	  echo "coq: all $$count declarations are closed under the global context"

# It follows the audit, so no program is ever built from an open proof.
verified-checker: coq
	@command -v $(OCAMLFIND) >/dev/null || { \
	  echo "make verified-checker needs OCaml (Debian: scripts/install-packages coq)" >&2; exit 1; }
	@rm -rf $(EXTRACTED) && mkdir -p $(EXTRACTED) && cp proofs/verified/* $(EXTRACTED)
	cd $(EXTRACTED) && $(COQC) -q -Q "$(CURDIR)/$(COQ_BUILD)" Dlce -w -all Extract.v
	cd $(EXTRACTED) && $(OCAMLFIND) ocamlopt -inline 100 -package zarith,yojson,sha,str -linkpkg \
	  $$($(OCAMLFIND) ocamldep -sort *.mli *.ml) -o ../dlce-check-verified

test-verified: all verified-checker
	$(PROVE) tests/verified/*.t

test-verified-debian-12: SUITE = bookworm
test-verified-debian-13: SUITE = trixie
test-verified-debian-12 test-verified-debian-13: dist
	@scripts/install-packages bootstrap
	scripts/bare-debian --verified $(SUITE) $(TARBALL) $(if $(KEEP),'$(KEEP)')

# Only the inner make reads these rules, so no other target needs coqdep.
ifdef COQ_ORDERED
coq-objects: $(COQ_OBJECTS)
	@:

# coqc writes beside its input, so it compiles copies.
vpath %.v $(sort $(dir $(COQ_SOURCES)))
$(filter-out %/Compat.v,$(COQ_COPIES)): $(COQ_BUILD)/%.v: %.v
	@cmp -s $< $@ || cp $< $@

# Only MathComp 2 has the module hasChoice.
$(COQ_BUILD)/Compat.v: $(wildcard proofs/coq/compat/*.v)
	@cd $(COQ_BUILD)/audit && echo 'From mathcomp Require choice. Import choice.hasChoice.' >Probe.v && \
	  cp "$(CURDIR)/proofs/coq/compat/mathcomp$$($(COQC) -q Probe.v >/dev/null 2>&1 && echo 2 || echo 1).v" ../Compat.v

$(COQ_OBJECTS): %.vo: %.v mk/coq.mk
	$(COQ_COMPILE) $(<F)

$(COQ_BUILD)/order.mk: $(COQ_COPIES)
	@$(COQDEP) -Q $(COQ_BUILD) Dlce $^ >$@.tmp && mv $@.tmp $@

include $(COQ_BUILD)/order.mk
endif
