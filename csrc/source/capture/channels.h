/* The channels of a capture: wires, bits of vectors, and traces in volts. */
#ifndef CAPTURE_CHANNELS_H
#define CAPTURE_CHANNELS_H

#include "base/failure.h"

#include <stddef.h>

#define NO_CHANNEL SIZE_MAX

enum {
    CHANNEL_LIMIT = 250000,
    CHANNEL_NAME_LIMIT = 1000,
    CHANNEL_NAMES_LIMIT_MIB = 16,
    WIDEST_VECTOR = 64, /* wider ones are no pins, and are passed over */
};

typedef struct {
    uint32_t name;   /* where it starts in `names`; a vector's bits share it */
    uint32_t signal; /* the reader's own number for the net; aliases share it */
    int32_t index;   /* of a vector's bit, as the file counts */
    uint16_t leaf;   /* where the name goes on after its scopes */
    uint16_t socket; /* on the analyser, plus one; 0 unless the file tells it apart from the name */
    uint8_t bit;     /* in the signal's value, from the lowest */
    bool is_vector_bit;
    bool is_analogue;
    bool lacks_unit; /* its file does not say that it is in volts */
} Channel;

typedef struct {
    Channel *at;
    size_t count, room;
    size_t traces; /* how many are analogue */
    char *names;
    size_t names_size, names_room;
    char scope[CHANNEL_NAME_LIMIT + 1]; /* "top.lcd.", while a header is read */
    uint16_t scope_starts[CHANNEL_NAME_LIMIT];
    size_t depth;
} Channels;

typedef struct {
    char text[CHANNEL_NAME_LIMIT + 16];
} ChannelName;

/* Each failure has no place in it yet. A vector's `name` may end in its range, as "port [7:0]". */
bool channels_add(Channels *channels, const char *name, uint32_t signal, uint64_t width,
                  Failure *failure);
bool channels_add_analogue(Channels *channels, const char *name, uint32_t signal, Failure *failure);
bool channels_enter_scope(Channels *channels, const char *name, Failure *failure);
void channels_leave_scope(Channels *channels);
void channels_free(Channels *channels);

/* So that they do not change the place of a digital channel. */
bool channels_put_traces_last(Channels *channels, Failure *failure);

static inline bool channels_have_digital_bus(const Channels *channels) {
    return channels->count - channels->traces >= 3;
}

/* With its scopes, and with nothing that could drive a terminal. */
ChannelName channel_name(const Channels *channels, size_t channel);
const char *channel_leaf(const Channels *channels, size_t channel);
size_t channel_depth(const Channels *channels, size_t channel);
bool channels_are_one_net(const Channels *channels, size_t channel, size_t other);

bool channel_is_among(const Channels *channels, size_t channel, const size_t *others, size_t count);

/* Of channels with one name, that with the least is meant: a digital one, and then the outermost.
 */
size_t channel_remoteness(const Channels *channels, size_t channel);

/* The number in "2", "D2" or "Channel 2"; -1 for any other name. */
long channel_number_in(const char *name);

/* By name, with or without scopes, or by number. */
bool channels_find(const Channels *channels, const char *wanted, size_t *channel, Failure *failure);

#endif
