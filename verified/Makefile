# Builds the proofs and the checker. It finds each .v file by itself.

SOURCES := $(sort $(shell find * -name '*.v' -not -path 'build/*'))
DRIVER := source.ml json.ml ari.ml main.ml
COQC := coqc
COQFLAGS := -R . Matchbound

.PHONY: clean
.DELETE_ON_ERROR:

# There is no checker unless its theorem is proved from the allowed axioms.
build/checker: Extract.vo build/assumptions $(wildcard driver/*.ml)
	cp driver/*.ml build
	cd build && ocamlfind ocamlopt -package zarith -linkpkg -inline 100 -w -a \
	  native.ml checker.mli checker.ml $(DRIVER) -o checker.new && mv checker.new checker

build/assumptions: Soundness.vo axioms.txt
	echo 'Require Import Matchbound.Soundness. Print Assumptions check_sound.' > build/Assumptions.v
	$(COQC) -q -noglob $(COQFLAGS) build/Assumptions.v > $@
	@if sed -n 's/^\([^ ][^ ]*\).*/\1/p' $@ | grep -vxF -e Axioms: -f axioms.txt; then \
	  echo 'error: the theorem rests on the above, which axioms.txt does not allow' >&2; exit 1; fi

%.vo: %.v
	$(COQC) -q -noglob $(COQFLAGS) $<

build/dependencies: $(SOURCES)
	@mkdir -p build
	@coqdep $(COQFLAGS) $(SOURCES) > $@

clean:
	rm -rf build
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '.*.aux' -o -name '.*.cache' \) -delete

include build/dependencies
