# `make` checks every proof, prints what the theorems assume, and builds albp-formal.
# `make theories/X/Y.vo` checks one file and what it needs.

COQFLAGS := -Q $(CURDIR)/theories Albp -Q $(CURDIR)/program AlbpProgram
COQC := coqc -q -noglob $(COQFLAGS)
OCAMLOPT := ocamlfind ocamlopt -package zarith,unix -inline 20 -w -a

THEORIES := $(sort $(shell find theories -name '*.v'))
# One dependency file per source, so that a fault in one file does not hold up the others.
DEPENDENCIES := $(patsubst %.v,build/%.d,$(THEORIES) program/Directives.v program/Samples.v)
PROVED := theories/Soundness.vo theories/Format/Validator.vo

.PHONY: all theories clean
.DELETE_ON_ERROR:

all: theories albp-formal

theories: $(THEORIES:.v=.vo)

%.vo: %.v
	$(COQC) $<

build/%.d: %.v
	@mkdir -p $(@D)
	@coqdep -Q theories Albp -Q program AlbpProgram $< > $@ || true

# Coq starts a line with the name of each assumption. Only its primitive integers and arrays may be there.
build/assumptions.txt: program/Assumptions.v $(PROVED)
	$(COQC) -o build/Assumptions.vo $< > $@
	@cat $@
	@if grep -Ev '^( |$$|Closed under the global context$$|Axioms:$$|(PrimInt63|Uint63|PArray)\.)' $@; then \
	  echo 'The theorems rest on the lines above, which are not allowed.' >&2; exit 1; fi

build/extracted/Soundness.ml: program/Extract.v program/Directives.vo program/Samples.vo $(PROVED)
	rm -rf $(@D) && mkdir -p $(@D)
	cd $(@D) && $(COQC) -w -extraction -o ../Extract.vo $(CURDIR)/$<
	! grep -l 'AXIOM TO BE REALIZED' $(@D)/*.ml

albp-formal: build/assumptions.txt build/extracted/Soundness.ml $(wildcard program/*.ml)
	rm -rf build/ocaml && mkdir build/ocaml
	cp build/extracted/*.ml build/extracted/*.mli program/*.ml build/ocaml
	cd build/ocaml && $(OCAMLOPT) -c $$(ocamlfind ocamldep -sort *.mli *.ml)
	cd build/ocaml && $(call link,self_test,main) && ./self_test
	cd build/ocaml && $(call link,main,self_test\|Samples)
	mv build/ocaml/main $@

# Links the program $(1) from all modules but $(2).
link = $(OCAMLOPT) -linkpkg -o $(1) $$(ocamlfind ocamldep -sort $$(ls *.ml | grep -vx '\($(2)\)\.ml') | sed 's/\.ml\b/.cmx/g')

clean:
	rm -rf build albp-formal
	find theories program \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' \) -delete

ifneq ($(MAKECMDGOALS),clean)
-include $(DEPENDENCIES)
endif
