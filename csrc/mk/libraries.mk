# The libraries. Each is one partly linked object, in which only the functions that its headers
# declare stay global, so that neither our names nor Verilator's can clash with a user's.

OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/.*define LCD1621_VERSION "\(.*\)"/\1/p' csrc/include/lcd1621/types.h)
ABI := 0

MODEL_OBJECTS := $(call OBJECTS_IN,csrc/model) $(BUILD)/obj/csrc/parts/parts.o
MODEL_HEADERS := csrc/include/lcd1621/model.h csrc/include/lcd1621/part.h
ARDUINO_HEADER := csrc/include/lcd1621/arduino.h
CHIP_HEADERS := $(filter-out $(MODEL_HEADERS) $(ARDUINO_HEADER),\
                $(wildcard csrc/include/*.h csrc/include/lcd1621/*.h))

# $(call POOL_WITHOUT,folders): the linker takes from a pool what the public functions need, and
# nothing else.
POOL_WITHOUT = $(filter-out $(MODEL_OBJECTS) $(MAIN_OBJECT) $(1:%=$(BUILD)/obj/csrc/%/%),$(OBJECTS))

$(LIB)/pool.a: $$(call POOL_WITHOUT,cli arduino python web) $(FILE_LIST)
	@$(ARCHIVE)

$(LIB)/arduino-pool.a: $$(call POOL_WITHOUT,api python web) $(FILE_LIST)
	@$(ARCHIVE)

$(LIB)/model.o: $(MODEL_HEADERS) $(MODEL_OBJECTS) $(FILE_LIST)
$(LIB)/chip.o: $(CHIP_HEADERS) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(LIB)/pool.a
$(LIB)/arduino.o: $(ARDUINO_HEADER) $(LIB)/arduino-pool.a

# Section groups are dissolved, or a user's copy of an inline function would displace ours.
# objcopy makes a GNU-unique symbol local only once it is weak.
$(LIB)/model.o $(LIB)/chip.o $(LIB)/arduino.o:
	@mkdir -p $(@D)
	$(SAY) bundle $@
	@sed -n 's/^[a-z].*[ *]\(lcd1621_[a-z0-9_]*\)(.*/\1/p' $(filter %.h,$^) >$@.exports
	@$(CC) -r -nostdlib -Wl,--force-group-allocation -o $@.all \
	    $$(sed 's/^/-Wl,--require-defined=/' $@.exports) $(filter %.o,$^) $(filter %.a,$^)
	@$(OBJCOPY) --wildcard --weaken-symbol='_Z*' $@.all
	@$(OBJCOPY) --keep-global-symbols=$@.exports $@.all $@

# A program that calls none of these links statically with zlib alone. It gets the archive's first
# member, in which the other libraries are weak. One that does also gets the second, which wins.
NEED_EVERY_LIBRARY := lcd1621_open_with lcd1621_play lcd1621_replay lcd1621_report_json

$(LIB)/chip-lean.o: $(LIB)/chip.o
	@$(OBJCOPY) --strip-debug --wildcard $(NEED_EVERY_LIBRARY:%=--localize-symbol=%) $< $@
	@$(OBJCOPY) --wildcard $(patsubst %,--weaken-symbol='%_*',lcd1621 json zip LZ4 XML) \
	    --weaken-symbol='!lcd1621_model_*' --weaken-symbol='!lcd1621_*part*' $@

$(LIB)/liblcd1621.a: $(LIB)/chip-lean.o $(LIB)/chip.o $(LIB)/model.o
$(LIB)/liblcd1621.so: $(LIB)/chip.o $(LIB)/model.o
$(LIB)/liblcd1621-model.a $(LIB)/liblcd1621-model.so: $(LIB)/model.o
$(LIB)/liblcd1621-arduino.a: $(LIB)/arduino.o

$(LIB)/lib%.a:
	@$(ARCHIVE)

LINK_SHARED = $(LDFLAGS) -shared -Wl,-soname,$(@F).$(ABI) -Wl,--no-undefined \
              -Wl,--version-script=csrc/mk/exports.map -o $@ $^

# Without PROGRAM_LIBS, the link fails if the library comes to need libsimavr, which is GPL.
$(LIB)/liblcd1621.so:
	$(SAY) link $@
	@$(CXX) $(LINK_SHARED) -Wl,--as-needed $(OUR_LIBS) $(LDLIBS)

$(LIB)/liblcd1621-model.so:
	$(SAY) link $@
	@$(CC) $(LINK_SHARED) -Wl,--as-needed $(LDLIBS)
