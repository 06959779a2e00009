#include "source/capture/pins.h"

#include <ctype.h>
#include <string.h>

enum { WORD_SIZE = 16 };

static const struct {
    const char *word;
    lcd1621_pin pin;
    NameFit fit;
} PIN_WORDS[] = {
    {"cs", LCD1621_CS, NAME_SAYS_SO},   {"wr", LCD1621_WR, NAME_SAYS_SO},
    {"rd", LCD1621_RD, NAME_SAYS_SO},   {"data", LCD1621_DATA, NAME_SAYS_SO},
    {"ss", LCD1621_CS, NAME_HINTS},     {"ce", LCD1621_CS, NAME_HINTS},
    {"select", LCD1621_CS, NAME_HINTS}, {"enable", LCD1621_CS, NAME_HINTS},
    {"write", LCD1621_WR, NAME_HINTS},  {"clk", LCD1621_WR, NAME_HINTS},
    {"clock", LCD1621_WR, NAME_HINTS},  {"sck", LCD1621_WR, NAME_HINTS},
    {"sclk", LCD1621_WR, NAME_HINTS},   {"read", LCD1621_RD, NAME_HINTS},
    {"dat", LCD1621_DATA, NAME_HINTS},  {"mosi", LCD1621_DATA, NAME_HINTS},
    {"copi", LCD1621_DATA, NAME_HINTS}, {"sda", LCD1621_DATA, NAME_HINTS},
    {"din", LCD1621_DATA, NAME_HINTS},  {"dio", LCD1621_DATA, NAME_HINTS},
    {"sdi", LCD1621_DATA, NAME_HINTS},
};

/* With or without a mark for active low: nCS, CSn, CSB. */
static bool spells(const char *word, const char *plain) {
    size_t length = strlen(plain);
    if (word[0] == 'n' && strcmp(word + 1, plain) == 0)
        return true;
    return strncmp(word, plain, length) == 0 &&
           (!word[length] || (strchr("nb", word[length]) && !word[length + 1]));
}

/* A word is a run of letters; "lcdWr" has two. */
static const char *next_word(const char *name, char word[WORD_SIZE]) {
    while (*name && !isalpha((unsigned char)*name))
        name++;
    size_t length = 0;
    while (isalpha((unsigned char)*name)) {
        if (length + 1 < WORD_SIZE)
            word[length++] = (char)tolower((unsigned char)*name);
        name++;
        if (islower((unsigned char)name[-1]) && isupper((unsigned char)*name))
            break;
    }
    word[length] = '\0';
    return name;
}

/* Words that make a name that of a signal about the pin, as in "data_oe". */
static bool qualifies(const char *word) {
    static const char *const WORDS[] = {"oe",  "en",   "dir",  "valid", "ready", "drive",
                                        "out", "prev", "last", "rise",  "fall",  "edge"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (strcmp(word, WORDS[i]) == 0)
            return true;
    }
    return false;
}

NameFit pin_name_fit(const Channels *channels, size_t channel, lcd1621_pin *pin) {
    NameFit best = NAME_SAYS_NOTHING;
    bool is_qualified = false;
    char word[WORD_SIZE];
    if (channels->at[channel].is_vector_bit)
        return NAME_SAYS_NOTHING;
    for (const char *name = channel_leaf(channels, channel); name = next_word(name, word), *word;) {
        is_qualified |= qualifies(word);
        for (size_t i = 0; i < COUNT_OF(PIN_WORDS); i++) {
            if (PIN_WORDS[i].fit < best || !spells(word, PIN_WORDS[i].word))
                continue;
            if (PIN_WORDS[i].fit == best && PIN_WORDS[i].pin != *pin)
                return NAME_SAYS_NOTHING; /* as "wr_data" */
            best = PIN_WORDS[i].fit;
            *pin = PIN_WORDS[i].pin;
        }
    }
    return best && is_qualified ? NAME_HINTS : best;
}
