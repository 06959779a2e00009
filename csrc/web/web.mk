# The workbench: one page that holds the program. Nothing else in the build needs Node or Emscripten.

WORKBENCH := $(BUILD)/web/lcd1621.html
WEB_PACKAGES = emscripten:$(EMCC) nodejs:node npm

# Node looks for packages beside the file that imports them. So that they can stay under $(BUILD),
# the scripts are copied there, in the tree's own layout.
NODE_TREE := $(BUILD)/web/tree
NODE_MODULES := $(NODE_TREE)/node_modules/.package-lock.json
NODE_BIN := $(abspath $(NODE_TREE))/node_modules/.bin
WEB_SCRIPTS := $(shell find csrc/web tb/web -type f ! -name '*.[ch]' ! -name '*.mk' ! -name 'package-lock.json')
NODE_COPY := $(NODE_TREE)/copied

$(NODE_TREE)/package.json $(NODE_TREE)/package-lock.json: $(NODE_TREE)/%: csrc/web/%
	@mkdir -p $(@D) && { cmp -s $< $@ || cp $< $@; }

$(NODE_MODULES): $(NODE_TREE)/package.json $(NODE_TREE)/package-lock.json
	$(SAY) npm $(@D)
	@cd $(NODE_TREE) && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >/dev/null

$(NODE_COPY): $(WEB_SCRIPTS) $(NODE_MODULES)
	@rm -rf $(NODE_TREE)/csrc $(NODE_TREE)/tb && tar -c $(WEB_SCRIPTS) | tar -x -C $(NODE_TREE)
	@touch $@

WEB_EXAMPLES := $(shell sed -n 's/.*"path": "\(.*\)".*/\1/p' csrc/web/workbench/examples.json)

$(WORKBENCH): $$(WASM)/program.js $(NODE_COPY) $(WEB_EXAMPLES) LICENSE
	$(SAY) page $@
	@node $(NODE_TREE)/csrc/web/build.js $< $@

.PHONY: web

web: ## build the workbench, build/web/lcd1621.html, which runs in a browser
	@$(NEED) $(BUILD_PACKAGES) $(WEB_PACKAGES)
	@$(MAKE) $(THEN) --silent $(WORKBENCH)
	@echo "Open $(WORKBENCH) in a browser."
