# `make` checks every proof; `make theories/X/Y.vo` checks one file and what it needs.

COQFLAGS := -Q theories Albp
SOURCES := $(sort $(shell find theories -name '*.v'))
# One dependency file per source, so that a fault in one file does not hold up the others.
DEPENDENCIES := $(SOURCES:%.v=build/%.d)

.PHONY: all theories clean
.DELETE_ON_ERROR:

all: theories

theories: $(SOURCES:.v=.vo)

%.vo: %.v
	coqc -q -noglob $(COQFLAGS) $<

build/%.d: %.v
	@mkdir -p $(@D)
	@coqdep $(COQFLAGS) $< > $@ || true

clean:
	rm -rf build albp-formal
	find theories \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' \) -delete

ifneq ($(MAKECMDGOALS),clean)
-include $(DEPENDENCIES)
endif
