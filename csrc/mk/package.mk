# make install, uninstall, dist and man, and the test of an installation.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

# Through the environment, so that a folder's name may hold spaces and quotes.
PLACE := BUILD=$(BUILD) VERSION=$(VERSION) ABI=$(ABI) csrc/mk/place.sh
INSTALL_FOLDERS := DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR
$(foreach name,$(INSTALL_FOLDERS),$(eval install uninstall: export INSTALL_$(name) = $$($(name))))

.PHONY: install uninstall dist man test-install

install: all
	@$(PLACE) install

uninstall:
	@$(PLACE) uninstall

dist:
	@csrc/mk/dist.sh $(BUILD) lcd1621-$(VERSION)

# Writes the commands' part of the man page again, from --help. A test holds it to that.
man: program
	@csrc/mk/man-page.sh $(PROGRAM) >$(BUILD)/lcd1621.1 && cp $(BUILD)/lcd1621.1 docs/lcd1621.1

# An installation under build/, which the tests and the examples use as a user would.
STAGE := $(abspath $(BUILD))/stage
STAGED := $(BUILD)/stage.stamp
STAGED_FLAGS = PKG_CONFIG_PATH='$(STAGE)/lib/pkgconfig' pkg-config --cflags --libs
TEST_PACKAGES += pkg-config groff-base:groff

$(STAGED): $(PROGRAM) $(LIBRARIES) csrc/mk/place.sh $(shell find csrc/include csrc/arduino \
           docs/lcd1621.1 -type f)
	@rm -rf '$(STAGE)'
	@INSTALL_DESTDIR= INSTALL_PREFIX='$(STAGE)' INSTALL_BINDIR= INSTALL_LIBDIR= \
	    INSTALL_INCLUDEDIR= INSTALL_DATADIR= $(PLACE) install >/dev/null
	@touch $@

test-unit: $(STAGED)

CI_TARGETS += test-install

test-install:
	@$(NEED) $(BUILD_PACKAGES) pkg-config git
	@tb/install/test-install.sh $(BUILD)
