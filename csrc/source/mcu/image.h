/* An AVR program, from an ELF or Intel HEX file. */
#ifndef MCU_IMAGE_H
#define MCU_IMAGE_H

#include "base/failure.h"

#include <stdio.h>

enum { IMAGE_MAX_FLASH = 256 * 1024, IMAGE_MAX_EEPROM = 8 * 1024 };

typedef struct {
    uint32_t start, size;
    char name[64];
} ImageFunction;

typedef struct {
    uint8_t flash[IMAGE_MAX_FLASH]; /* 0xFF where the file has nothing */
    uint8_t eeprom[IMAGE_MAX_EEPROM];
    uint32_t flash_size, eeprom_size;

    /* Only an ELF file can say these. */
    char mcu[32];
    uint32_t hz;
    ImageFunction *functions;
    size_t function_count;
} Image;

/* Tells the format from the content. `stream` must be seekable; `name` is for messages. */
Image *image_read(FILE *stream, const char *name, Failure *failure);
void image_free(Image *image);

/* Fails if the program is plainly not an AVR's. */
bool image_check_processor(const Image *image, Failure *failure);
bool image_begins_with_jump(const Image *image);

/* Null if the file does not say. */
const char *image_function_at(const Image *image, uint32_t address);

/* ---- For the readers ---- */

/* `address` is as avr-gcc lays the memories out. The failure has the cause alone. */
bool image_store(Image *image, uint64_t address, const uint8_t *bytes, size_t count,
                 Failure *failure);

bool image_read_hex(Image *image, FILE *stream, const char *name, Failure *failure);

/* The failure has the cause alone. */
bool image_read_elf(Image *image, const uint8_t *bytes, size_t size, Failure *failure);

#endif
