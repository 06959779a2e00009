# make install, uninstall, dist and man.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

# Through the environment, so that a folder's name may hold spaces and quotes.
PLACE = BUILD=$(BUILD) VERSION=$(VERSION) ABI=$(ABI) LIBS='$(sort $(OUR_LIBS))' csrc/mk/place.sh
INSTALL_FOLDERS := DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR PYTHONDIR
$(foreach name,$(INSTALL_FOLDERS),$(eval install uninstall: export INSTALL_$(name) = $$($(name))))

.PHONY: install uninstall dist man

install: all ## install it all [PREFIX=/usr/local] [DESTDIR=]
	@$(PLACE) install

uninstall: ## remove what make install placed
	@$(PLACE) uninstall

dist: ## pack the sources as a tarball
	@csrc/mk/dist.sh $(BUILD) lcd1621-$(VERSION)

# A test holds the man page to --help.
man: program ## write the man page's commands again, from --help
	@csrc/mk/man-page.sh $(PROGRAM) >$(BUILD)/lcd1621.1 && cp $(BUILD)/lcd1621.1 docs/lcd1621.1
