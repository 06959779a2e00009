# The installation that tests use, and the test of installing.

TEST_PACKAGES += pkg-config groff-base:groff cmake

$(STAGED): $(PROGRAM) $(LIBRARIES) csrc/mk/place.sh $(wildcard csrc/mk/*.in) \
           $(shell find csrc/include csrc/arduino csrc/python docs vectors -type f)
	@rm -rf '$(STAGE)'
	@INSTALL_DESTDIR= INSTALL_PREFIX='$(STAGE)' INSTALL_BINDIR= INSTALL_LIBDIR= \
	    INSTALL_INCLUDEDIR= INSTALL_DATADIR= INSTALL_PYTHONDIR='$(STAGE)/lib/python' \
	    $(PLACE) install >/dev/null
	@touch $@

test-unit: $(STAGED)

CI_TARGETS += test-install

.PHONY: test-install
test-install: ## install from a tarball and a clone, and use the result
	@$(NEED) $(BUILD_PACKAGES) pkg-config git
	@tb/install/test-install.sh $(BUILD)
