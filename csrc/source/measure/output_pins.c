#include "source/measure/output_pins.h"

#include "base/append.h"
#include "source/capture/volts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { ROLE_NONE, ROLE_BZ, ROLE_IRQ, ROLE_COM, ROLE_SEG } Role;

typedef struct {
    Role role;
    int number;
} Named;

static Named role_of_word(const char *word, size_t length) {
    static const struct {
        const char *word;
        Role role;
    } WORDS[] = {{"bz", ROLE_BZ},   {"nbz", ROLE_BZ},   {"bzn", ROLE_BZ},   {"buzzer", ROLE_BZ},
                 {"irq", ROLE_IRQ}, {"nirq", ROLE_IRQ}, {"irqn", ROLE_IRQ}, {"irqb", ROLE_IRQ},
                 {"com", ROLE_COM}, {"seg", ROLE_SEG}};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (strlen(WORDS[i].word) != length || strncasecmp(word, WORDS[i].word, length) != 0)
            continue;
        const char *digits = word + length + strspn(word + length, " _");
        long number = isdigit((unsigned char)*digits) ? strtol(digits, NULL, 10) : NO_NUMBER;
        return (Named){WORDS[i].role, number < 1000 ? (int)number : 1000};
    }
    return (Named){ROLE_NONE, NO_NUMBER};
}

/* "LCD_COM0 (V)" is COM0. Our own waveforms name the voltage across a dot "com0_seg1_v". */
static Named role_of_name(const char *name) {
    Named found = {ROLE_NONE, NO_NUMBER};
    while (*name) {
        size_t length = 0;
        while (isalpha((unsigned char)name[length]))
            length++;
        Named named = role_of_word(name, length);
        bool is_setting = length == 2 && strncasecmp(name, "en", 2) == 0; /* as in "irq_en" */
        if (found.role && (named.role || is_setting))
            return (Named){ROLE_NONE, NO_NUMBER};
        if (named.role)
            found = named;
        name += length ? length : 1;
    }
    return found;
}

bool is_named_bz_or_irq(const Channels *channels, size_t channel) {
    Role role = role_of_name(channel_leaf(channels, channel)).role;
    return !channels->at[channel].is_vector_bit && (role == ROLE_BZ || role == ROLE_IRQ);
}

static bool is_taken(const OutputPins *pins, size_t channel) {
    for (size_t i = 0; i < pins->lcd_count; i++) {
        if (pins->lcd[i].channel == channel)
            return true;
    }
    return channel == pins->bz || channel == pins->irq;
}

static bool has_pin(const OutputPins *pins, Named named) {
    if (named.role == ROLE_BZ || named.role == ROLE_IRQ)
        return (named.role == ROLE_BZ ? pins->bz : pins->irq) != NO_CHANNEL;
    for (size_t i = 0; i < pins->lcd_count && named.number != NO_NUMBER; i++) {
        if (pins->lcd[i].number == named.number &&
            (pins->lcd[i].kind == LCD_COM) == (named.role == ROLE_COM))
            return true;
    }
    return pins->lcd_count == MAX_LCD_PINS;
}

static bool is_in_range(Named named) {
    return named.number < (named.role == ROLE_COM ? LCD1621_COMS : LCD1621_SEGS);
}

static void add_pin(OutputPins *pins, Named named, size_t channel) {
    if (named.role == ROLE_BZ)
        pins->bz = channel;
    else if (named.role == ROLE_IRQ)
        pins->irq = channel;
    else
        pins->lcd[pins->lcd_count++] =
            (LcdPin){channel, named.role == ROLE_COM ? LCD_COM : LCD_SEG, named.number};
}

static bool take_given_pin(OutputPins *pins, const Channels *channels, char *item,
                           Failure *failure) {
    char *key = item + strspn(item, " /"), *name = strchr(key, '=');
    size_t letters = 0;
    while (isalpha((unsigned char)key[letters]))
        letters++;
    Named named = role_of_word(key, letters);
    if (!named.role) {
        static const char *const BUS[] = {"cs", "wr", "rd", "data"};
        for (size_t i = 0; i < COUNT_OF(BUS); i++) {
            if (letters == strlen(BUS[i]) && strncasecmp(key, BUS[i], letters) == 0) {
                APPEND(pins->bus, "%s%s", *pins->bus ? "," : "", key);
                return true;
            }
        }
    }
    if (!named.role || !name || !is_in_range(named))
        return fail(
            failure,
            "\"%.40s\" is not PIN=X, where a PIN is cs, wr, rd, data, bz, irq, com0 to com3 "
            "or seg0 to seg31",
            key);
    *name++ = '\0';
    size_t channel;
    if (!channels_find(channels, name + strspn(name, " "), &channel, failure))
        return false;
    if (has_pin(pins, named))
        return fail(failure, "%.40s is given twice", key);
    if (is_taken(pins, channel))
        return fail(failure, "%.100s cannot be two pins", channel_name(channels, channel).text);
    if (named.role >= ROLE_COM && !channels->at[channel].is_analogue)
        return fail(failure, "%.40s needs a trace in volts, and %.100s has only logic levels", key,
                    channel_name(channels, channel).text);
    add_pin(pins, named, channel);
    return true;
}

static bool take_given(OutputPins *pins, const Channels *channels, const char *given,
                       Failure *failure) {
    char text[sizeof pins->bus], *rest = NULL;
    if (strlen(given) >= sizeof text)
        return fail(failure, "the list is longer than %zu bytes", sizeof text - 1);
    snprintf(text, sizeof text, "%s", given);
    for (char *item = strtok_r(text, ",", &rest); item; item = strtok_r(NULL, ",", &rest)) {
        if (!take_given_pin(pins, channels, item, failure))
            return false;
    }
    return true;
}

bool output_pins_choose(OutputPins *pins, const Capture *capture, const char *given,
                        Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    const Channels *channels = &info->channels;
    *pins = (OutputPins){.bz = NO_CHANNEL, .irq = NO_CHANNEL};
    if (given && !take_given(pins, channels, given, failure))
        return fail_at(failure, info->name, 0, "--pins: %s", failure->text);
    for (size_t channel = 0; channel < channels->count; channel++) {
        Named named = role_of_name(channel_leaf(channels, channel));
        if (!is_in_range(named))
            named.number = NO_NUMBER;
        if (!named.role || channels->at[channel].is_vector_bit || is_taken(pins, channel) ||
            has_pin(pins, named))
            continue;
        if (named.role >= ROLE_COM && !channels->at[channel].is_analogue)
            pins->has_digital_lcd = true;
        else
            add_pin(pins, named, channel);
    }
    return true;
}

static bool is_among(size_t channel, const size_t *others, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (others[i] == channel)
            return true;
    }
    return false;
}

void output_pins_add_unnamed(OutputPins *pins, const Capture *capture, const size_t *bus,
                             size_t bus_count) {
    enum { MOST_WITH_UNNAMED = 8 }; /* a scope's channels */
    const Channels *channels = &capture_info(capture)->channels;
    for (size_t at = 0; at < channels->count && pins->lcd_count < MOST_WITH_UNNAMED; at++) {
        if (channels->at[at].is_analogue && !is_taken(pins, at) && !is_among(at, bus, bus_count))
            pins->lcd[pins->lcd_count++] = (LcdPin){at, LCD_UNNAMED, NO_NUMBER};
    }
}

static bool has_many_levels(Capture *capture, size_t channel) {
    TwoLevels levels;
    Failure ignored; /* whoever reads the bus has reported it */
    return capture_info(capture)->channels.at[channel].is_analogue &&
           capture_levels(capture, channel, &levels, &ignored) && levels.most - levels.least > 1 &&
           (!levels.swings || levels.settled_share < 0.8);
}

Failure output_channel_names(Capture *capture, const size_t *bus, size_t bus_count) {
    enum { MOST_LISTED = 4, MOST_TRIED = 256 };
    const Channels *channels = &capture_info(capture)->channels;
    Failure names = {""};
    size_t count = 0;
    for (size_t at = 0; at < channels->count && at < MOST_TRIED && count <= MOST_LISTED; at++) {
        if (is_among(at, bus, bus_count) || channels->at[at].is_vector_bit)
            continue;
        if (!role_of_name(channel_leaf(channels, at)).role && !has_many_levels(capture, at))
            continue;
        if (count++ < MOST_LISTED)
            APPEND(names.text, "%s%.60s", count > 1 ? ", " : "", channel_name(channels, at).text);
        else
            APPEND(names.text, " and more");
    }
    return names;
}
