# Builds the proofs and the checker. It finds each .v file by itself.

SOURCES := $(sort $(shell find * -name '*.v' -not -path 'build/*'))
COQC := coqc
COQFLAGS := -R . Matchbound

.PHONY: proofs clean
.DELETE_ON_ERROR:

proofs: $(SOURCES:.v=.vo)

%.vo: %.v
	$(COQC) -q -noglob $(COQFLAGS) $<

build/dependencies: $(SOURCES)
	@mkdir -p build
	@coqdep $(COQFLAGS) $(SOURCES) > $@

clean:
	rm -rf build
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '.*.aux' -o -name '.*.cache' \) -delete

include build/dependencies
