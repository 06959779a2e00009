# The linters of the pages, and their tests in headless Chromium.

CHROMIUM ?= chromium

LINT_PACKAGES += nodejs:node npm
LINT_TARGETS += lint-web
CI_TARGETS += test-web

WEB_TYPE_STAMPS := $(patsubst %,$(BUILD)/lint/%.o,$(filter csrc/web/%,$(C_FILES)))
PRETTIER = $(NODE_BIN)/prettier --print-width 100 --log-level warn \
           '{csrc,tb}/web/**/*.{js,ts,css}'

.PHONY: lint-web format-web test-web bench-web screenshot

lint-web: $$(NODE_COPY) $(WEB_TYPE_STAMPS)
	@$(PRETTIER) --check
	@cd $(NODE_TREE) && $(NODE_BIN)/tsc -p csrc/web && $(NODE_BIN)/eslint -c tb/web/eslint.config.js csrc tb

format-web: $$(NODE_MODULES) ## format the JavaScript and CSS
	@$(PRETTIER) --write

# $(call IN_BROWSER,Node's arguments,more packages)
define IN_BROWSER
	@$(NEED) $(BUILD_PACKAGES) $(WEB_PACKAGES) chromium:$(CHROMIUM) \
	    fonts-liberation:/usr/share/fonts/truetype/liberation $(2)
	@$(MAKE) $(THEN) --silent $(PROGRAM) $(WORKBENCH)
	@LCD1621_BUILD=$(BUILD) CHROMIUM="$$(command -v $(CHROMIUM))" node $(1)
endef

test-web: ## drive the HTML report and the workbench in headless Chromium
	$(call IN_BROWSER,--test --test-concurrency=1 $(NODE_TREE)/tb/web/*.test.js,$(TEST_PACKAGES))

bench-web: ## time a million edges in the workbench
	$(call IN_BROWSER,$(NODE_TREE)/tb/web/bench.js)

screenshot: ## renew docs/workbench.png
	$(call IN_BROWSER,$(NODE_TREE)/tb/web/screenshot.js docs/workbench.png,pngquant)
