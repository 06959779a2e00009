# The capture readers: zip for sessions, zlib and LZ4 for FST.

BUILD_PACKAGES += libzip-dev:zip.h zlib1g-dev:zlib.h liblz4-dev:lz4.h
OUR_LIBS += -lzip -llz4 -lz
