#include "source/capture/formats/csv_heading.h"

#include "base/macros.h"
#include "source/capture/stamp.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char *const TIME_WORDS[] = {"time",   "t",     "timestamp", "zeit",  "temps", "tiempo",
                                         "tempo",  "czas",  "时间",      "時間",  "时刻",  "時刻",
                                         "时间戳", "Время", "время",     "ВРЕМЯ", NULL};
static const char *const SAMPLE_WORDS[] = {"sample",   "samples", "samplenum",
                                           "sequence", "采样点",  NULL};
static const char *const COUNT_WORDS[] = {"number", "num", "no", "index", "in", "buffer", NULL};

/* They may stand beside "time", and are no unit. */
static const char *const PLAIN_WORDS[] = {"stamp", "value",   "in",  "relative", "rel",  "absolute",
                                          "abs",   "elapsed", "utc", "local",    "axis", NULL};

typedef struct {
    const char *text;
    size_t length;
    bool is_bracketed;
} Word;

static bool is_one_of(Word word, const char *const *words) {
    for (; *words; words++) {
        if (strlen(*words) == word.length && strncasecmp(word.text, *words, word.length) == 0)
            return true;
    }
    return false;
}

static size_t length_of_any(const char *text, const char *const *marks) {
    for (; *marks; marks++) {
        if (strncmp(text, *marks, strlen(*marks)) == 0)
            return strlen(*marks);
    }
    return 0;
}

static size_t opening_length(const char *text) {
    return length_of_any(text, (const char *const[]){"(", "[", "（", "【", "［", NULL});
}

/* Of what parts two words at `text`; 0 within a word. */
static size_t break_length(const char *text) {
    static const char *const WIDE[] = {"（", "）", "【", "】",     "［",     "］",
                                       "，", "：", "／", "\u3000", "\u00A0", NULL};
    if ((unsigned char)*text < 0x80)
        return *text && !isalpha((unsigned char)*text);
    return length_of_any(text, WIDE);
}

/* Steps to the next word, if there is one. "ElapsedMs" has two, and so has "时间微秒". */
static bool next_word(Word *word) {
    const char *c = word->text + word->length;
    word->is_bracketed = false;
    for (size_t length; (length = break_length(c)); c += length)
        word->is_bracketed |= opening_length(c) > 0;
    word->text = c;
    size_t unspaced = length_of_any(c, (const char *const[]){"时间戳", "时间", "時間", NULL});
    for (c += unspaced; !unspaced && *c && !break_length(c); c++) {
        bool is_prefix = c - word->text == 0; /* as in "mS" */
        if (!is_prefix && islower((unsigned char)*c) && isupper((unsigned char)c[1])) {
            c++;
            break;
        }
    }
    word->length = (size_t)(c - word->text);
    return word->length > 0;
}

TimeHeading heading_of_time(const char *heading) {
    TimeHeading found = {0};
    Word word = {.text = heading};
    bool has_odd_word = false, is_sample_first = false;
    size_t count = 0;
    for (; next_word(&word); count++) {
        bool is_suffix = count && (found.is_time || word.is_bracketed);
        int unit;
        if (count == 0 && (is_one_of(word, TIME_WORDS) || strcasecmp(heading, "x-axis") == 0)) {
            found.is_time = true;
        } else if (stamp_unit_named(word.text, word.length, &unit) &&
                   (count || word.length > 1 || !word.text[1] || word.is_bracketed)) {
            found.unit_kind = UNIT_KNOWN;
            found.unit = unit;
            found.is_time |=
                word.is_bracketed || (word.length > 2 && !count && !word.text[word.length]);
        } else if (is_one_of(word, SAMPLE_WORDS)) {
            is_sample_first = count == 0;
            found.counts_samples = is_sample_first || found.is_time;
        } else if (!is_one_of(word, PLAIN_WORDS) && !is_one_of(word, TIME_WORDS)) {
            found.counts_samples &= is_sample_first && is_one_of(word, COUNT_WORDS);
            has_odd_word |= is_suffix;
        }
    }
    if (found.unit_kind == UNIT_KNOWN)
        found.counts_samples = false;
    else if (has_odd_word || (count == 1 && opening_length(heading)))
        found.unit_kind = UNIT_UNKNOWN;
    found.is_time &= !found.counts_samples;
    return found;
}

static double volts_named(Word word) {
    static const char *const VOLTS[] = {"v", "volt", "volts", "伏", "В", NULL};
    static const char *const MILLIVOLTS[] = {"mv", "毫伏", "мВ", NULL};
    return is_one_of(word, VOLTS) ? 1 : is_one_of(word, MILLIVOLTS) ? 1e-3 : 0;
}

/* The unit is the whole heading, or is in brackets, or follows a number, as in "CH1V". */
static Word volts_word(const char *heading) {
    Word word = {.text = heading};
    while (next_word(&word)) {
        const char *after = word.text + word.length;
        bool is_alone = word.text == heading && (!*after || strcmp(after, " DC") == 0);
        bool ends_name = word.text - heading > 2 && !*after &&
                         isdigit((unsigned char)word.text[-1]) &&
                         strncasecmp(heading, "ch", 2) == 0;
        if (volts_named(word) > 0 && (is_alone || word.is_bracketed || ends_name))
            break;
    }
    return word;
}

double heading_volts(const char *heading) {
    return volts_named(volts_word(heading));
}

void heading_cut_volts(char *heading) {
    Word word = volts_word(heading);
    if (!word.length)
        return;
    size_t end = (size_t)(word.text - heading);
    while (word.is_bracketed && end && !opening_length(heading + end))
        end--;
    while (end && heading[end - 1] == ' ')
        end--;
    heading[end] = '\0';
}

int heading_base(const char *heading) {
    static const char *const HEX[] = {"hex", "hexadecimal", NULL}, *const BINARY[] = {
                                                                       "bin", "binary", NULL};
    static const char *const DECIMAL[] = {"dec", "decimal", "unsigned", "signed", NULL};
    Word word = {.text = heading}, last = word;
    while (next_word(&word))
        last = word;
    if (last.text != heading && !last.is_bracketed &&
        strncasecmp(heading, "radix", strlen("radix")) != 0)
        return 0;
    return is_one_of(last, HEX)       ? 16
           : is_one_of(last, BINARY)  ? 2
           : is_one_of(last, DECIMAL) ? 10
                                      : 0;
}

bool heading_is_unit(const char *heading) {
    static const char *const OTHERS[] = {"sequence", "value", "ascii", "octal", NULL};
    Word word = {heading, strlen(heading), false};
    int unit;
    return opening_length(heading) || is_one_of(word, OTHERS) || volts_named(word) > 0 ||
           stamp_unit_named(heading, word.length, &unit) ||
           (heading_base(heading) && !strpbrk(heading, "[("));
}
