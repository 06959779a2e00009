# The shipped glass files are built into the program, so that an installed one knows them by name.

# Expat reads artwork. A build without it defines WITHOUT_EXPAT.
BUILD_PACKAGES += libexpat1-dev:expat.h
OUR_LIBS += -lexpat

SHIPPED_GLASSES := $(sort $(wildcard vectors/glass/*.glass))
EXTRA_OBJECTS += $(BUILD)/obj/shipped_glasses.o

AS_C_STRING = od -An -v -to1 $(1) | sed 's/  */\\/g; s/.*/"&"/'

$(BUILD)/obj/shipped_glasses.c: $(SHIPPED_GLASSES) csrc/glass/c_header.in csrc/glass/glass.mk
	@mkdir -p $(@D)
	@{ echo '#include "glass/shipped.h"'; \
	   echo 'const ShippedGlass SHIPPED_GLASSES[] = {'; \
	   for file in $(SHIPPED_GLASSES); do \
	       echo "{\"$$(basename $$file .glass)\","; \
	       $(call AS_C_STRING,$$file); \
	       echo '},'; \
	   done; \
	   echo '{0}};'; \
	   echo 'const char C_HEADER_TEMPLATE[] ='; \
	   $(call AS_C_STRING,csrc/glass/c_header.in); \
	   echo ';'; } >$@

$(BUILD)/obj/shipped_glasses.o: $(BUILD)/obj/shipped_glasses.c csrc/glass/shipped.h
	@$(COMPILE_C) -c $< -o $@

.PHONY: glass-pictures
glass-pictures: $(PROGRAM) ## draw the catalogue's pictures in docs/reference/catalogue/ again
	@mkdir -p docs/reference/catalogue
	@for name in $(basename $(notdir $(SHIPPED_GLASSES))); do \
	    $(PROGRAM) glass $$name --svg docs/reference/catalogue/$$name.svg >/dev/null || exit; done
