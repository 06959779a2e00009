# The Python module's tests and linters, and the examples for other processors.

# Debian's modules are for its own Python, whatever python3 on the PATH is.
PYTHON ?= /usr/bin/python3
PYTHON_MODULES := /usr/lib/python3/dist-packages
WITH_STAGE = PYTHONDONTWRITEBYTECODE=1 PYTHONPATH='$(STAGE)/lib/python' \
             PYTEST_ADDOPTS='-p no:cacheprovider' PATH='$(STAGE)/bin':"$$PATH"

TEST_PACKAGES += python3-pytest:$(PYTHON_MODULES)/pytest
LINT_PACKAGES += python3-mypy:$(PYTHON_MODULES)/mypy python3-flake8:$(PYTHON_MODULES)/flake8 \
                 black:$(PYTHON_MODULES)/black
MCU_PACKAGES := python3-pytest:$(PYTHON_MODULES)/pytest python3-unicorn:$(PYTHON_MODULES)/unicorn \
                gcc-arm-none-eabi:arm-none-eabi-gcc gcc-riscv64-unknown-elf:riscv64-unknown-elf-gcc \
                sdcc sdcc-ucsim:s51

TEST_TARGETS += test-python
LINT_TARGETS += lint-python lint-mcu-examples
CI_TARGETS += test-mcus
TIDIED_ELSEWHERE += docs/examples/mcu/%

PYTHON_FOLDERS := csrc/python tb/mutate-c tb/python tb/capture tb/fuzz tb/limits docs/examples tb/chip/cocotb
PYTHON_WIDTH := 100

.PHONY: test-python test-mcus lint-python lint-mcu-examples

test-python: $(STAGED)
	@$(WITH_STAGE) $(PYTHON) -m pytest -q tb/python docs/examples/micropython \
	    --ignore tb/python/test_emulator.py

test-mcus: program ## run STM32, CH32V003, 8051 and STM8 firmware against the chip
	@$(NEED) $(MCU_PACKAGES)
	@$(MAKE) $(THEN) --silent $(STAGED)
	@rm -rf $(BUILD)/examples && cp -R '$(STAGE)/share/doc/lcd1621/examples' $(BUILD)/examples
	@$(WITH_STAGE) $(MAKE) --no-print-directory -C $(BUILD)/examples/mcu PYTHON=$(PYTHON)
	@$(WITH_STAGE) $(PYTHON) -m pytest -q tb/python/test_emulator.py

lint-python:
	$(PYTHON) -m black --quiet --check --diff --line-length $(PYTHON_WIDTH) $(PYTHON_FOLDERS)
	$(PYTHON) -m flake8 --max-line-length $(PYTHON_WIDTH) --extend-ignore E203 $(PYTHON_FOLDERS)
	$(PYTHON) -m mypy --config-file tb/python/mypy.ini --cache-dir $(BUILD)/lint/mypy csrc/python/lcd1621 \
	    tb/limits/*.py tb/fuzz/*.py

# Only SDCC knows the 8051's registers, so that example's check is its build.
lint-mcu-examples: $(patsubst %,$(BUILD)/lint/docs/examples/mcu/%.c.mcu-tidy,read_back stm32f103 ch32v003 stm8)

$(BUILD)/lint/%.mcu-tidy: % .clang-tidy
	@$(call TIDY,-std=gnu11 --target=riscv32 -ffreestanding -Idocs/examples/driver)
