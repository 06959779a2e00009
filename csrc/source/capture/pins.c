#include "source/capture/pins.h"

#include "bench/names.h"
#include "source/capture/cells.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LISTED_CHANNELS = 24, DEPTHS = 8, LAST_PLACE = 2 * DEPTHS };

PinChoice pins_none(void) {
    return (PinChoice){.channel = {NO_CHANNEL, NO_CHANNEL, NO_CHANNEL, NO_CHANNEL}};
}

static bool is_among(const Channels *channels, size_t channel, const size_t *others, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (others[i] != NO_CHANNEL && channels_are_one_net(channels, channel, others[i]))
            return true;
    }
    return false;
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

static bool take_given_pin(const Channels *channels, char *item, bool has_rd, PinChoice *pins,
                           Failure *failure) {
    char *rest = item;
    const char *key = cells_next(&rest, '=');
    const char *name = rest ? cells_next(&rest, '\n') : "";
    lcd1621_pin pin = LCD1621_CS;
    while (pin < LCD1621_DATA && strcasecmp(key, pin_key(pin)) != 0)
        pin++;
    if (strcasecmp(key, pin_key(pin)) != 0 || !*name)
        return fail(failure, "\"%.40s\" is not one of cs=X, wr=X, data=X and rd=X", key);
    if (pin == LCD1621_RD && !has_rd)
        return true;
    if (pins->basis[pin])
        return fail(failure, "%s is given twice", key);

    size_t channel;
    if (!channels_find(channels, name, &channel, failure))
        return refuse_with_channels(channels, failure);
    if (is_among(channels, channel, pins->channel, LCD1621_INPUTS))
        return fail(failure, "%.100s cannot be two pins", channel_name(channels, channel).text);
    pins->channel[pin] = channel;
    pins->basis[pin] = PIN_GIVEN;
    return true;
}

static bool take_given(const Channels *channels, const char *given, bool has_rd, PinChoice *pins,
                       Failure *failure) {
    char *text = strdup(given), *rest;
    bool ok = text || fail(failure, "out of memory");
    for (char *item = ok ? strtok_r(text, ",", &rest) : NULL; ok && item;
         item = strtok_r(NULL, ",", &rest))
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
        if (!fit || fit < best->fit || is_among(channels, channel, pins->channel, LCD1621_INPUTS))
            continue;
        size_t depth = channel_depth(channels, channel);
        if (fit > best->fit || depth < best->depth)
            *best = (Named){channel, depth, fit, false};
        else if (depth == best->depth && !channels_are_one_net(channels, channel, best->channel))
            best->has_rival = true;
    }
}

static bool has_bus(const PinChoice *pins) {
    return pins->basis[LCD1621_CS] && pins->basis[LCD1621_WR] && pins->basis[LCD1621_DATA];
}

static PinChoice with_names(const Channels *channels, PinChoice pins, bool has_rd, NameFit least) {
    Named named[LCD1621_INPUTS] = {0};
    find_names(channels, &pins, named);
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (pins.basis[pin] || named[pin].fit < least || named[pin].has_rival ||
            (pin == LCD1621_RD && !has_rd) ||
            is_among(channels, named[pin].channel, pins.channel, LCD1621_INPUTS))
            continue;
        pins.channel[pin] = named[pin].channel;
        pins.basis[pin] = PIN_BY_NAME;
    }
    return pins;
}

bool pins_choose(Capture *capture, const char *given, bool has_rd, PinChoice *pins,
                 Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    const Channels *channels = &info->channels;
    *pins = pins_none();
    if (given && !take_given(channels, given, has_rd, pins, failure))
        return fail_at(failure, info->name, 0, "--pins: %s", failure->text);
    if (has_bus(pins))
        return true;
    *pins = with_names(channels, *pins, has_rd, NAME_SAYS_SO);
    PinChoice hinted = with_names(channels, *pins, has_rd, NAME_HINTS);
    /* Among more channels, a "clk" may well be another clock. */
    if (!has_bus(pins) && has_bus(&hinted) && channels->count <= LCD1621_INPUTS)
        *pins = hinted;
    return has_bus(pins) || pins_find_by_behaviour(capture, true, pins, failure);
}

/* Telling names come first, then single wires from the outer scope in, then bits of vectors. */
static uint8_t place_of(const Channels *channels, size_t channel) {
    lcd1621_pin pin = LCD1621_CS;
    if (pin_name_fit(channels, channel, &pin))
        return 0;
    size_t depth = channel_depth(channels, channel);
    return (uint8_t)(1 + (depth < DEPTHS ? depth : DEPTHS - 1) +
                     (channels->at[channel].is_vector_bit ? DEPTHS : 0));
}

Scan pins_scan(const Channels *channels, const PinChoice *pins, bool adds_others) {
    Scan scan = {.lanes = LCD1621_INPUTS, .bus_lanes = (1 << LCD1621_INPUTS) - 1};
    memcpy(scan.channels, pins->channel, sizeof pins->channel);
    uint8_t *places = adds_others ? malloc(channels->count) : NULL;
    for (size_t channel = 0; places && channel < channels->count; channel++)
        places[channel] = place_of(channels, channel);
    for (unsigned place = 0; places && place <= LAST_PLACE; place++) {
        for (size_t channel = 0; channel < channels->count && scan.lanes < MAX_LANES; channel++) {
            if (places[channel] == place && !is_among(channels, channel, scan.channels, scan.lanes))
                scan.channels[scan.lanes++] = channel;
        }
    }
    free(places);
    return scan;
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
