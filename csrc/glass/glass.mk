# The shipped glass files are built into the program, so that an installed one knows them by name.

# Expat reads artwork. A build without it defines WITHOUT_EXPAT.
BUILD_PACKAGES += libexpat1-dev:expat.h
OUR_LIBS += -lexpat

SHIPPED_GLASSES := $(sort $(wildcard vectors/glass/*.glass))
EXTRA_OBJECTS += $(BUILD)/obj/shipped_glasses.o

$(BUILD)/obj/shipped_glasses.c: $(SHIPPED_GLASSES) csrc/glass/glass.mk
	@mkdir -p $(@D)
	@{ echo '#include "glass/shipped.h"'; \
	   echo 'const ShippedGlass SHIPPED_GLASSES[] = {'; \
	   for file in $(SHIPPED_GLASSES); do \
	       echo "{\"$$(basename $$file .glass)\","; \
	       od -An -v -to1 $$file | sed 's/  */\\/g; s/.*/"&"/'; \
	       echo '},'; \
	   done; \
	   echo '{0}};'; } >$@

$(BUILD)/obj/shipped_glasses.o: $(BUILD)/obj/shipped_glasses.c csrc/glass/shipped.h
	@$(COMPILE_C) -c $< -o $@
