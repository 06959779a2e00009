/* The host has one address space, so flash is ordinary memory. */
#ifndef LCD1621_ARDUINO_AVR_PGMSPACE_H
#define LCD1621_ARDUINO_AVR_PGMSPACE_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define PROGMEM
#define PGM_P const char *
#define PSTR(text) (text)

typedef char prog_char;
typedef unsigned char prog_uchar;
typedef uint8_t prog_uint8_t;

#define LCD1621_READ_AS(Type, address)                                                             \
    __extension__({                                                                                \
        Type value_;                                                                               \
        memcpy(&value_, (const void *)(address), sizeof value_);                                   \
        value_;                                                                                    \
    })

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_dword(address) LCD1621_READ_AS(uint32_t, address)
#define pgm_read_float(address) LCD1621_READ_AS(float, address)
#define pgm_read_ptr(address) LCD1621_READ_AS(void *, address)

#ifdef __cplusplus
extern "C++" {
inline uint16_t pgm_read_word(const void *address) {
    return LCD1621_READ_AS(uint16_t, address);
}

/* A word is a whole pointer on an AVR, and tables of strings are read that way. */
template <typename Type> uintptr_t pgm_read_word(Type *const *address) {
    return reinterpret_cast<uintptr_t>(*address);
}
}
#else
#define pgm_read_word(address) LCD1621_READ_AS(uint16_t, address)
#endif

#define pgm_read_byte_near(address) pgm_read_byte(address)
#define pgm_read_word_near(address) pgm_read_word(address)
#define pgm_read_dword_near(address) pgm_read_dword(address)
#define pgm_read_float_near(address) pgm_read_float(address)

#define memchr_P memchr
#define memcmp_P memcmp
#define memcpy_P memcpy
#define printf_P printf
#define puts_P puts
#define snprintf_P snprintf
#define sprintf_P sprintf
#define sscanf_P sscanf
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strcspn_P strcspn
#define strlen_P strlen
#define strncasecmp_P strncasecmp
#define strncat_P strncat
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strnlen_P strnlen
#define strrchr_P strrchr
#define strspn_P strspn
#define strstr_P strstr
#define strtok_P strtok
#define vsnprintf_P vsnprintf
#define vsprintf_P vsprintf

/* Not every C library has these two. */
static inline size_t strlcpy_P(char *to, const char *from, size_t room) {
    return (size_t)snprintf(to, room, "%s", from);
}

static inline size_t strlcat_P(char *to, const char *from, size_t room) {
    size_t used = 0;
    while (used < room && to[used])
        used++;
    return used + strlcpy_P(to + used, from, room - used);
}

#endif
