# The learner's figures, as docs/guides/learning-a-glass.md gives them.

CI_TARGETS += learn-figures

LEARN_SEEDS ?= 21001 512

$(BUILD)/learn-measure: $(BUILD)/obj/tb/learn/measure.o $(BUILD)/obj/tb/unit/appliance.o \
                        $(BUILD)/obj/tb/unit/appliance_marks.o $(INTERNALS)
	$(SAY) link $@
	@$(LINK)

.PHONY: learn-figures
learn-figures: $(BUILD)/learn-measure ## measure the learner on seeded appliances [LEARN_SEEDS='first count']
	@$< $(LEARN_SEEDS)
