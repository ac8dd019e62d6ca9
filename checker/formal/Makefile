# Used by `run`, on a copy of this folder. Each Coq file is compiled after those that it requires.

# The closed theorems need data from certificates, so they are not among the proofs.
theorems := $(wildcard */*Theorems.v)
proofs := $(filter-out $(theorems) data/%,$(wildcard */*.v))
readers := $(filter-out comparison/% objects/% extracted/extracted_check.ml,$(wildcard */*.ml))

ocamlopt := ocamlfind ocamlopt -package zarith -inline 200

.DELETE_ON_ERROR:
.PHONY: proofs theorems
proofs: $(proofs:.v=.vo)
theorems: $(theorems:.v=.vo)

# The warning is for a Hypothesis outside a section, which would be an axiom. Extraction writes its
# modules to the top of the build.
%.vo: %.v
	$(if $(filter extracted/%,$<),rm -f *.ml *.mli)
	coqc -q -noglob -w +local-declaration -Q . Tenet $< >$*.out

objects/checkers.cmxa: extracted/Extract.vo $(readers)
	rm -rf objects
	mkdir objects
	cp *.mli *.ml $(readers) objects
	cd objects && $(ocamlopt) -a $$(ocamlfind ocamldep -sort *.mli *.ml) -o checkers.cmxa

extracted-check: extracted/extracted_check.ml
compare: $(wildcard comparison/*.ml)
extracted-check compare: objects/checkers.cmxa
	$(ocamlopt) -linkpkg -I objects -I comparison objects/checkers.cmxa \
	  $$(ocamlfind ocamldep -sort $(filter %.ml,$^)) -o $@.new
	mv $@.new $@

order.mk: $(proofs) $(if $(wildcard data/*.v),$(theorems) $(wildcard data/*.v))
	coqdep -Q . Tenet $^ >$@
include order.mk
