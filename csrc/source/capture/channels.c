#include "source/capture/channels.h"

#include "base/utf8_char.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool make_room(Channels *channels, size_t count, size_t name_size, Failure *failure) {
    if (channels->count + count > CHANNEL_LIMIT)
        return fail(failure, "more than the limit of %d channels; dump only the LCD's scope",
                    CHANNEL_LIMIT);
    if (channels->names_size + name_size > (size_t)CHANNEL_NAMES_LIMIT_MIB << 20)
        return fail(failure, "the names take more than the limit of %d MiB; dump fewer scopes",
                    CHANNEL_NAMES_LIMIT_MIB);
    if (channels->count + count > channels->room) {
        size_t room = 2 * (channels->count + count);
        Channel *grown = realloc(channels->at, room * sizeof *grown);
        if (!grown)
            return fail(failure, "out of memory");
        channels->at = grown;
        channels->room = room;
    }
    if (channels->names_size + name_size > channels->names_room) {
        size_t room = 2 * (channels->names_size + name_size);
        char *grown = realloc(channels->names, room);
        if (!grown)
            return fail(failure, "out of memory");
        channels->names = grown;
        channels->names_room = room;
    }
    return true;
}

static bool refuse_long_name(Failure *failure) {
    return fail(failure, "a name is longer than the limit of %d bytes", CHANNEL_NAME_LIMIT);
}

/* Returns the length of the name without its range. A lone index, as in "gpio [3]", stays. */
static size_t split_range(const char *name, int *high, int *low) {
    const char *bracket = strrchr(name, '[');
    int first, last, used = 0;
    if (!bracket || sscanf(bracket, "[%8d:%8d]%n", &first, &last, &used) != 2 || !used ||
        bracket[used])
        return strlen(name);
    *high = first;
    *low = last;
    return (size_t)(bracket - name) - (bracket > name && bracket[-1] == ' ');
}

bool channels_add(Channels *channels, const char *name, uint32_t signal, uint64_t width,
                  Failure *failure) {
    if (width == 0 || width > WIDEST_VECTOR)
        return true;
    int high = 0, low = 0;
    size_t scope = strlen(channels->scope), length = split_range(name, &high, &low);
    if (scope + length > CHANNEL_NAME_LIMIT)
        return refuse_long_name(failure);
    if (!make_room(channels, (size_t)width, scope + length + 1, failure))
        return false;

    for (int bit = 0; bit < (int)width; bit++)
        channels->at[channels->count++] = (Channel){.name = (uint32_t)channels->names_size,
                                                    .signal = signal,
                                                    .index = high < low ? low - bit : low + bit,
                                                    .leaf = (uint16_t)scope,
                                                    .bit = (uint8_t)bit,
                                                    .is_vector_bit = width > 1};
    char *out = channels->names + channels->names_size;
    out += sprintf(out, "%s", channels->scope);
    for (size_t i = 0; i < length; i++) {
        if (name[i] != ' ' || name[i + 1] != '[')
            *out++ = name[i];
    }
    *out++ = '\0';
    channels->names_size = (size_t)(out - channels->names);
    return true;
}

bool channels_add_analogue(Channels *channels, const char *name, uint32_t signal,
                           Failure *failure) {
    if (!channels_add(channels, name, signal, 1, failure))
        return false;
    channels->at[channels->count - 1].is_analogue = true;
    channels->traces++;
    return true;
}

bool channels_put_traces_last(Channels *channels, Failure *failure) {
    Channel *sorted = calloc(channels->room, sizeof *sorted);
    if (!sorted)
        return fail(failure, "out of memory");
    size_t next[2] = {0, channels->count - channels->traces};
    for (size_t i = 0; i < channels->count; i++)
        sorted[next[channels->at[i].is_analogue]++] = channels->at[i];
    free(channels->at);
    channels->at = sorted;
    return true;
}

bool channels_enter_scope(Channels *channels, const char *name, Failure *failure) {
    size_t length = strlen(channels->scope);
    if (length + strlen(name) + 1 > CHANNEL_NAME_LIMIT)
        return refuse_long_name(failure);
    channels->scope_starts[channels->depth++] = (uint16_t)length;
    snprintf(channels->scope + length, sizeof channels->scope - length, "%s.", name);
    return true;
}

void channels_leave_scope(Channels *channels) {
    if (channels->depth)
        channels->scope[channels->scope_starts[--channels->depth]] = '\0';
}

void channels_free(Channels *channels) {
    free(channels->at);
    free(channels->names);
}

ChannelName channel_name(const Channels *channels, size_t channel) {
    const Channel *at = &channels->at[channel];
    ChannelName name;
    int length = snprintf(name.text, sizeof name.text, "%s", channels->names + at->name);
    if (at->is_vector_bit)
        snprintf(name.text + length, sizeof name.text - (size_t)length, "[%d]", (int)at->index);
    mask_unprintable(name.text, "");
    return name;
}

const char *channel_leaf(const Channels *channels, size_t channel) {
    return channels->names + channels->at[channel].name + channels->at[channel].leaf;
}

size_t channel_depth(const Channels *channels, size_t channel) {
    const Channel *at = &channels->at[channel];
    size_t depth = 0;
    for (size_t i = 0; i < at->leaf; i++)
        depth += channels->names[at->name + i] == '.';
    return depth;
}

bool channels_are_one_net(const Channels *channels, size_t channel, size_t other) {
    const Channel *a = &channels->at[channel], *b = &channels->at[other];
    return a->signal == b->signal && a->bit == b->bit && a->is_analogue == b->is_analogue;
}

bool channel_is_among(const Channels *channels, size_t channel, const size_t *others,
                      size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (others[i] != NO_CHANNEL && channels_are_one_net(channels, channel, others[i]))
            return true;
    }
    return false;
}

long channel_number_in(const char *name) {
    static const char *const PREFIXES[] = {"channel", "digital", "dio",          "ch",
                                           "d",       "c",       "\u901A\u9053", ""};
    for (size_t i = 0; i < COUNT_OF(PREFIXES); i++) {
        if (strncasecmp(name, PREFIXES[i], strlen(PREFIXES[i])) != 0)
            continue;
        const char *digits = name + strlen(PREFIXES[i]);
        digits += strspn(digits, " _");
        size_t length = strspn(digits, "0123456789");
        return length && length < 7 && !digits[length] ? strtol(digits, NULL, 10) : -1;
    }
    return -1;
}

typedef enum { NO_MATCH, BY_PLACE, BY_NUMBER, BY_NAME_IN_ANY_CASE, BY_NAME } Match;

static Match match_of(const Channels *channels, size_t channel, const char *wanted) {
    ChannelName name = channel_name(channels, channel);
    size_t length = strlen(name.text), wanted_length = strlen(wanted);
    if (wanted_length <= length) {
        const char *tail = name.text + length - wanted_length;
        if ((tail == name.text || strchr("./", tail[-1])) && strcasecmp(tail, wanted) == 0)
            return strcmp(tail, wanted) == 0 ? BY_NAME : BY_NAME_IN_ANY_CASE;
    }
    long number = channel_number_in(wanted);
    const Channel *at = &channels->at[channel];
    long own = at->is_vector_bit ? -1 : channel_number_in(channel_leaf(channels, channel));
    own = own < 0 && at->socket ? at->socket - 1 : own;
    if (number < 0 || own >= 0)
        return number >= 0 && own == number ? BY_NUMBER : NO_MATCH;
    return (size_t)number == channel ? BY_PLACE : NO_MATCH;
}

size_t channel_remoteness(const Channels *channels, size_t channel) {
    return channel_depth(channels, channel) +
           (channels->at[channel].is_analogue ? CHANNEL_NAME_LIMIT : 0);
}

bool channels_find(const Channels *channels, const char *wanted, size_t *channel,
                   Failure *failure) {
    Match best = NO_MATCH;
    size_t found = 0, rival = NO_CHANNEL;
    for (size_t i = 0; i < channels->count; i++) {
        Match match = match_of(channels, i, wanted);
        if (match == NO_MATCH || match < best)
            continue;
        size_t depth = channel_remoteness(channels, i),
               best_depth = channel_remoteness(channels, found);
        if (match > best || depth < best_depth) {
            best = match;
            found = i;
            rival = NO_CHANNEL;
        } else if (depth == best_depth && !channels_are_one_net(channels, i, found)) {
            rival = i;
        }
    }
    if (best == NO_MATCH)
        return fail(failure, "there is no channel \"%.100s\"", wanted);
    if (rival != NO_CHANNEL)
        return fail(failure, "\"%.100s\" could be %.200s or %.200s", wanted,
                    channel_name(channels, found).text, channel_name(channels, rival).text);
    *channel = found;
    return true;
}
