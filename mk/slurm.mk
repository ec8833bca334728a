.PHONY: test-slurm

## test-slurm: the Slurm recipe of docs/ensembles.md on one private node, with SLURM_CASES cases
test-slurm:
	@scripts/install-packages build test slurm
	@$(MAKE) -s $(PARALLEL) all
	$(PROVE) -v tests/slurm/recipe.t
