# The libraries. Each is one partly linked object, in which only the functions that its headers
# declare stay global, so that neither our names nor Verilator's can clash with a user's.

OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/.*define LCD1621_VERSION "\(.*\)"/\1/p' csrc/include/lcd1621/types.h)
ABI := 0

LIB := $(BUILD)/lib
LIBRARIES := $(foreach name,lcd1621 lcd1621-model,$(LIB)/lib$(name).a $(LIB)/lib$(name).so) \
             $(LIB)/liblcd1621-arduino.a

MODEL_OBJECTS := $(filter $(BUILD)/obj/csrc/model/% %/csrc/parts/parts.o,$(OBJECTS))
POOL_OBJECTS := $(filter-out $(MODEL_OBJECTS) $(BUILD)/obj/csrc/cli/%,$(OBJECTS))

# The linker takes from this what the public functions need, and nothing else.
$(LIB)/pool.a: $(POOL_OBJECTS)
	@mkdir -p $(@D) && rm -f $@
	@$(AR) qcs $@ $^

$(LIB)/arduino-pool.a: $(filter-out $(BUILD)/obj/csrc/api/%,$(POOL_OBJECTS))
	@mkdir -p $(@D) && rm -f $@
	@$(AR) qcs $@ $^

$(LIB)/model.o: csrc/include/lcd1621/model.h csrc/include/lcd1621/part.h $(MODEL_OBJECTS)
$(LIB)/chip.o: csrc/include/lcd1621.h $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(LIB)/pool.a
$(LIB)/arduino.o: csrc/include/lcd1621/arduino.h $(LIB)/arduino-pool.a

# Section groups are dissolved, or a user's copy of an inline function would displace ours.
# objcopy makes a GNU-unique symbol local only once it is weak.
$(LIB)/model.o $(LIB)/chip.o $(LIB)/arduino.o:
	@mkdir -p $(@D)
	$(SAY) bundle $@
	@sed -n 's/^[a-z].*[ *]\(lcd1621_[a-z_]*\)(.*/\1/p' $(filter %.h,$^) >$@.exports
	@$(CC) -r -nostdlib -Wl,--force-group-allocation -o $@.all \
	    $$(sed 's/^/-Wl,--require-defined=/' $@.exports) $(filter %.o,$^) $(filter %.a,$^)
	@$(OBJCOPY) --wildcard --weaken-symbol='_Z*' $@.all
	@$(OBJCOPY) --keep-global-symbols=$@.exports $@.all $@

$(LIB)/liblcd1621.a $(LIB)/liblcd1621.so: $(LIB)/chip.o $(LIB)/model.o
$(LIB)/liblcd1621-model.a $(LIB)/liblcd1621-model.so: $(LIB)/model.o
$(LIB)/liblcd1621-arduino.a: $(LIB)/arduino.o

$(LIB)/lib%.a:
	@rm -f $@ && $(AR) rcs $@ $^

LINK_SHARED = $(LDFLAGS) -shared -Wl,-soname,$(@F).$(ABI) -Wl,--no-undefined \
              -Wl,--version-script=csrc/mk/exports.map -o $@ $^

$(LIB)/liblcd1621.so:
	$(SAY) link $@
	@$(CXX) $(LINK_SHARED) -lz -lm -pthread

$(LIB)/liblcd1621-model.so:
	$(SAY) link $@
	@$(CC) $(LINK_SHARED)
