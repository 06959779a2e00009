#include "source/capture/pins.h"

#include "base/append.h"
#include "bench/names.h"
#include "source/capture/cells.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LISTED_CHANNELS = 24 };

PinChoice pins_none(void) {
    return (PinChoice){.channel = {NO_CHANNEL, NO_CHANNEL, NO_CHANNEL, NO_CHANNEL}};
}

static bool refuse_with_channels(const Channels *channels, Failure *failure) {
    failure_set(failure, "%s. The channels are:", failure->text);
    for (size_t i = 0; i < channels->count && i < LISTED_CHANNELS; i++)
        failure_set(failure, "%s%s %.60s", failure->text, i ? "," : "",
                    channel_name(channels, i).text);
    if (channels->count > LISTED_CHANNELS)
        failure_set(failure, "%s, and %zu more", failure->text, channels->count - LISTED_CHANNELS);
    return false;
}

static bool pin_of_key(const char *key, lcd1621_pin *pin) {
    for (*pin = 0; *pin < (lcd1621_pin)LCD1621_INPUTS; ++*pin) {
        if (strcasecmp(key, pin_key(*pin)) == 0)
            return true;
    }
    return false;
}

static bool take_given_pin(const Channels *channels, char *item, bool has_rd, PinChoice *pins,
                           Failure *failure) {
    char *rest = item;
    const char *key = cells_next(&rest, '=');
    const char *name = rest ? cells_next(&rest, '\n') : "";
    lcd1621_pin pin;
    if (!pin_of_key(key, &pin) || !*name)
        return fail(failure, "\"%.40s\" is not one of cs=X, wr=X, data=X and rd=X", key);
    if (pin == LCD1621_RD && !has_rd)
        return true;
    if (pins->basis[pin])
        return fail(failure, "%s is given twice", key);

    size_t channel;
    if (!channels_find(channels, name, &channel, failure))
        return refuse_with_channels(channels, failure);
    if (channel_is_among(channels, channel, pins->channel, LCD1621_INPUTS))
        return fail(failure, "%.100s cannot be two pins", channel_name(channels, channel).text);
    pins->channel[pin] = channel;
    pins->basis[pin] = PIN_GIVEN;
    return true;
}

static bool take_given(const Channels *channels, const char *given, bool has_rd, PinChoice *pins,
                       Failure *failure) {
    char *text = strdup(given), *rest;
    if (!text)
        return fail(failure, "out of memory");
    bool ok = true;
    for (char *item = strtok_r(text, ",", &rest); ok && item; item = strtok_r(NULL, ",", &rest))
        ok = take_given_pin(channels, item, has_rd, pins, failure);
    free(text);
    return ok;
}

typedef struct {
    size_t channel, depth;
    NameFit fit;
    bool has_rival;
} Named;

/* The plainer name wins, and then the outer scope. */
static void find_names(const Channels *channels, const PinChoice *pins,
                       Named named[LCD1621_INPUTS]) {
    for (size_t channel = 0; channel < channels->count; channel++) {
        lcd1621_pin pin = LCD1621_CS;
        NameFit fit = pin_name_fit(channels, channel, &pin);
        Named *best = &named[pin];
        if (!fit || fit < best->fit ||
            channel_is_among(channels, channel, pins->channel, LCD1621_INPUTS))
            continue;
        size_t depth = channel_remoteness(channels, channel);
        if (fit > best->fit || depth < best->depth)
            *best = (Named){channel, depth, fit, false};
        else if (depth == best->depth && !channels_are_one_net(channels, channel, best->channel))
            best->has_rival = true;
    }
}

static PinChoice with_names(const Channels *channels, PinChoice pins, bool has_rd, NameFit least) {
    Named named[LCD1621_INPUTS] = {0};
    find_names(channels, &pins, named);
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (pins.basis[pin] || named[pin].fit < least || named[pin].has_rival ||
            (pin == LCD1621_RD && !has_rd) ||
            channel_is_among(channels, named[pin].channel, pins.channel, LCD1621_INPUTS))
            continue;
        pins.channel[pin] = named[pin].channel;
        pins.basis[pin] = PIN_BY_NAME;
    }
    return pins;
}

static size_t pins_count(const PinChoice *pins) {
    size_t count = 0;
    for (int pin = 0; pin < LCD1621_INPUTS; pin++)
        count += pins->basis[pin] != PIN_ABSENT;
    return count;
}

bool pins_choose(Capture *capture, const char *given, bool has_rd, PinChoice *pins,
                 Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    const Channels *channels = &info->channels;
    *pins = pins_none();
    if (given && !take_given(channels, given, has_rd, pins, failure))
        return fail_at(failure, info->name, 0, "--pins: %s", failure->text);
    if (pins_have_bus(pins))
        return true;
    *pins = with_names(channels, *pins, has_rd, NAME_SAYS_SO);
    PinChoice hinted = with_names(channels, *pins, has_rd, NAME_HINTS);
    size_t lines =
        channels_have_digital_bus(channels) ? channels->count - channels->traces : channels->count;
    /* Among more channels, a "clk" may well be another clock. */
    if (!pins_have_bus(pins) && pins_have_bus(&hinted) && lines <= LCD1621_INPUTS)
        *pins = hinted;
    if (pins_have_bus(pins) && lines == pins_count(pins))
        return true;
    return pins_find_by_behaviour(capture, true, pins, failure);
}

PinsText pins_text(const Channels *channels, const PinChoice *pins) {
    PinsText out = {""};
    size_t length = 0;
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (pins->basis[pin])
            length += (size_t)snprintf(out.text + length, sizeof out.text - length, "%s%.8s=%.120s",
                                       length ? "," : "", pin_key(pin),
                                       channel_name(channels, pins->channel[pin]).text);
    }
    return out;
}

PinsText inverted_text(unsigned inverted) {
    PinsText out = {""};
    FOR_EACH_LANE(pin, inverted & first_lanes(LCD1621_INPUTS)) {
        APPEND(out.text, "%s%s", *out.text ? "," : "", pin_key((lcd1621_pin)pin));
    }
    return out;
}

bool inverted_parse(const char *text, unsigned *inverted, Failure *failure) {
    char list[100];
    snprintf(list, sizeof list, "%s", text);
    for (char *rest = list; rest;) {
        const char *key = cells_next(&rest, ',');
        lcd1621_pin pin;
        if (!pin_of_key(key + (*key == '/'), &pin))
            return fail(failure, "'%.40s' is not cs, wr, rd or data", key);
        *inverted |= 1U << pin;
    }
    return true;
}
