#include "source/mcu/image.h"

#include <elf.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* From the fuses on come lock bits, signatures and the tags for simavr. */
enum { EEPROM_BASE = 0x810000, FUSE_BASE = 0x820000, LAST_MEMORY_END = 0x920000 };
enum { ELF_LIMIT_MIB = 256 };

static void copy_into(uint8_t *memory, uint32_t *used, uint64_t address, const uint8_t *bytes,
                      size_t count) {
    memcpy(memory + address, bytes, count);
    if (address + count > *used)
        *used = (uint32_t)(address + count);
}

bool image_store(Image *image, uint64_t address, const uint8_t *bytes, size_t count,
                 Failure *failure) {
    uint64_t end = address + count;
    bool is_not_memory = address >= FUSE_BASE && end <= LAST_MEMORY_END;
    if (!count || is_not_memory)
        return true;
    if (end <= IMAGE_MAX_FLASH)
        copy_into(image->flash, &image->flash_size, address, bytes, count);
    else if (address >= EEPROM_BASE && end <= EEPROM_BASE + IMAGE_MAX_EEPROM)
        copy_into(image->eeprom, &image->eeprom_size, address - EEPROM_BASE, bytes, count);
    else
        return fail(failure,
                    "address 0x%" PRIX64 " is in no AVR's flash or EEPROM: is this firmware for "
                    "another processor?",
                    end - 1);
    return true;
}

static bool read_whole_elf(Image *image, FILE *stream, Failure *failure) {
    off_t size = fseeko(stream, 0, SEEK_END) == 0 ? ftello(stream) : -1;
    if (size <= 0 || fseeko(stream, 0, SEEK_SET) != 0)
        return fail(failure, "cannot read: %s", strerror(errno));
    if (size > (off_t)ELF_LIMIT_MIB << 20)
        return fail(failure, "too large to be AVR firmware: the limit is %d MiB", ELF_LIMIT_MIB);
    uint8_t *bytes = malloc((size_t)size);
    if (!bytes)
        return fail(failure, "out of memory");
    bool good = image_read_elf(image, bytes, fread(bytes, 1, (size_t)size, stream), failure);
    free(bytes);
    return good;
}

static bool read_any(Image *image, FILE *stream, const char *name, Failure *failure) {
    char magic[SELFMAG] = {0};
    if (fread(magic, 1, sizeof magic, stream) == 0)
        return fail_at(failure, name, 0, "%s",
                       ferror(stream) ? strerror(errno) : "the file is empty");
    if (memcmp(magic, ELFMAG, SELFMAG) != 0)
        return image_read_hex(image, stream, name, failure);
    return read_whole_elf(image, stream, failure) || fail_at(failure, name, 0, "%s", failure->text);
}

Image *image_read(FILE *stream, const char *name, Failure *failure) {
    Image *image = calloc(1, sizeof *image);
    if (!image) {
        failure_set_at(failure, name, 0, "out of memory");
        return NULL;
    }
    memset(image->flash, 0xFF, sizeof image->flash);
    memset(image->eeprom, 0xFF, sizeof image->eeprom);
    if (read_any(image, stream, name, failure) &&
        (image->flash_size || fail_at(failure, name, 0, "holds no program")))
        return image;
    image_free(image);
    return NULL;
}

void image_free(Image *image) {
    if (image)
        free(image->functions);
    free(image);
}

const char *image_function_at(const Image *image, uint32_t address) {
    for (size_t i = 0; i < image->function_count; i++) {
        const ImageFunction *function = &image->functions[i];
        if (address >= function->start && address - function->start < function->size)
            return function->name;
    }
    return NULL;
}
