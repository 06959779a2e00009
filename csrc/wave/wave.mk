# FST files are written with zlib alone: Verilator's newer releases no longer ship fstapi.

BUILD_PACKAGES += zlib1g-dev:zlib.h
OUR_LIBS += -lz
