/* ELF files from avr-gcc. libsimavr's own loader trusts the file, and crashes on a damaged one. */
#include "source/mcu/image.h"

#include <elf.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* Every access goes through one of these, and what lies outside it reads as empty or zero. */
typedef struct {
    const uint8_t *bytes;
    size_t size;
} Span;

static Span span_within(Span span, uint64_t offset, uint64_t size) {
    bool fits = offset <= span.size && size <= span.size - offset;
    return fits ? (Span){span.bytes + offset, (size_t)size} : (Span){span.bytes, 0};
}

static uint32_t number_at(Span span, uint64_t offset, size_t size) {
    Span field = span_within(span, offset, size);
    uint32_t value = 0;
    for (size_t i = field.size; i-- > 0;)
        value = value << 8 | field.bytes[i];
    return value;
}

#define FIELD(span, Type, member) number_at(span, offsetof(Type, member), sizeof((Type){0}.member))

static void text_at(Span span, uint64_t offset, char *text, size_t room) {
    size_t length = 0;
    for (uint32_t c; length + 1 < room && (c = number_at(span, offset + length, 1)); length++)
        text[length] = (char)(c >= ' ' && c <= '~' ? c : '?');
    text[length] = '\0';
}

static bool check_header(Span file, Failure *failure) {
    if (file.size < sizeof(Elf32_Ehdr))
        return fail(failure, "the ELF file is cut short in its header");
    if (file.bytes[EI_CLASS] != ELFCLASS32 || FIELD(file, Elf32_Ehdr, e_machine) != EM_AVR)
        return fail(failure, "an ELF file for another processor (machine %u); only AVR code runs",
                    FIELD(file, Elf32_Ehdr, e_machine));
    if (FIELD(file, Elf32_Ehdr, e_type) != ET_EXEC)
        return fail(failure, "an object file, not a program: link it with avr-gcc first");
    return true;
}

static bool load_segments(Image *image, Span file, Failure *failure) {
    for (uint32_t i = 0; i < FIELD(file, Elf32_Ehdr, e_phnum); i++) {
        uint64_t at = FIELD(file, Elf32_Ehdr, e_phoff) + (uint64_t)i * sizeof(Elf32_Phdr);
        Span header = span_within(file, at, sizeof(Elf32_Phdr));
        uint32_t size = FIELD(header, Elf32_Phdr, p_filesz);
        Span content = span_within(file, FIELD(header, Elf32_Phdr, p_offset), size);
        if (!header.size || content.size != size)
            return fail(failure, "the ELF file is cut short or damaged: segment %u is not in it",
                        i);
        if (FIELD(header, Elf32_Phdr, p_type) == PT_LOAD &&
            !image_store(image, FIELD(header, Elf32_Phdr, p_paddr), content.bytes, size, failure))
            return false;
    }
    return true;
}

static Span section_header(Span file, uint32_t index) {
    uint64_t at = FIELD(file, Elf32_Ehdr, e_shoff) + (uint64_t)index * sizeof(Elf32_Shdr);
    return span_within(file, at, sizeof(Elf32_Shdr));
}

static Span section_at(Span file, uint32_t index) {
    Span header = section_header(file, index);
    return span_within(file, FIELD(header, Elf32_Shdr, sh_offset),
                       FIELD(header, Elf32_Shdr, sh_size));
}

static Span section_named(Span file, const char *wanted) {
    Span names = section_at(file, FIELD(file, Elf32_Ehdr, e_shstrndx));
    for (uint32_t i = 0; i < FIELD(file, Elf32_Ehdr, e_shnum); i++) {
        char name[32];
        text_at(names, FIELD(section_header(file, i), Elf32_Shdr, sh_name), name, sizeof name);
        if (strcmp(name, wanted) == 0)
            return section_at(file, i);
    }
    return (Span){file.bytes, 0};
}

/* avr-libc's note: the memories' sizes, then a table of offsets into the strings that follow it. */
static void read_device_note(Image *image, Span note) {
    enum { TABLE_AT = 40 };
    uint64_t strings = (uint64_t)TABLE_AT + number_at(note, TABLE_AT, 4);
    text_at(note, strings + number_at(note, TABLE_AT + 4, 4), image->mcu, sizeof image->mcu);
}

/* What simavr's AVR_MCU macro leaves: entries of a tag, a length and a value. */
static void read_simavr_tags(Image *image, Span tags) {
    enum { NAME_TAG = 1, FREQUENCY_TAG = 2 };
    for (size_t at = 0; at < tags.size; at += 2 + number_at(tags, at + 1, 1)) {
        if (tags.bytes[at] == NAME_TAG && !*image->mcu)
            text_at(tags, at + 2, image->mcu, sizeof image->mcu);
        else if (tags.bytes[at] == FREQUENCY_TAG)
            image->hz = number_at(tags, at + 2, 4);
    }
}

static void read_functions(Image *image, Span symbols, Span names) {
    size_t count = symbols.size / sizeof(Elf32_Sym);
    image->functions = count ? calloc(count, sizeof *image->functions) : NULL;
    for (size_t i = 0; image->functions && i < count; i++) {
        Span symbol = span_within(symbols, i * sizeof(Elf32_Sym), sizeof(Elf32_Sym));
        if (ELF32_ST_TYPE(FIELD(symbol, Elf32_Sym, st_info)) != STT_FUNC)
            continue;
        ImageFunction *function = &image->functions[image->function_count++];
        function->start = FIELD(symbol, Elf32_Sym, st_value);
        function->size = FIELD(symbol, Elf32_Sym, st_size);
        text_at(names, FIELD(symbol, Elf32_Sym, st_name), function->name, sizeof function->name);
    }
}

static bool check_sections(Span file, Failure *failure) {
    uint32_t count = FIELD(file, Elf32_Ehdr, e_shnum);
    return !count || section_header(file, count - 1).size ||
           fail(failure, "the ELF file is cut short or damaged: its section table is not in it");
}

bool image_read_elf(Image *image, const uint8_t *bytes, size_t size, Failure *failure) {
    Span file = {bytes, size};
    if (!check_header(file, failure) || !load_segments(image, file, failure) ||
        !check_sections(file, failure))
        return false;
    read_device_note(image, section_named(file, ".note.gnu.avr.deviceinfo"));
    read_simavr_tags(image, section_named(file, ".mmcu"));
    read_functions(image, section_named(file, ".symtab"), section_named(file, ".strtab"));
    return true;
}
