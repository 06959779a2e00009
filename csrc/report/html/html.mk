# The viewer is built into the program, for --html. That takes awk, and no Node.

VIEWER := csrc/web/viewer
VIEWER_FILES := $(wildcard $(VIEWER)/*.js $(VIEWER)/*.css) $(VIEWER)/report.html
VIEWER_PAGE := $(BUILD)/obj/viewer_page
EXTRA_OBJECTS += $(VIEWER_PAGE).o

$(VIEWER_PAGE).html: $(VIEWER_FILES) csrc/report/html/inline.awk
	@mkdir -p $(@D)
	@awk -v folder=$(VIEWER) -f csrc/report/html/inline.awk $(VIEWER)/report.html >$@

$(VIEWER_PAGE).c: $(VIEWER_PAGE).html
	@{ echo 'const char PAGE_HEAD[] ='; sed '/^@DATA@$$/,$$d' $< | $(call AS_C_STRING,-); \
	   echo '; const char PAGE_TAIL[] ='; sed '1,/^@DATA@$$/d' $< | $(call AS_C_STRING,-); echo ';'; } >$@

$(VIEWER_PAGE).o: $(VIEWER_PAGE).c
	@$(COMPILE_C) -c $< -o $@
