/* The value changes of a VCD file. */
#include "source/capture/formats/vcd_header.h"

#include "source/capture/cells.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    FILE *stream;
    VcdHeader header;
} Vcd;

typedef struct {
    const Vcd *vcd;
    VcdWords words;
    Feed *feed;
    Stamp now;
    bool has_step; /* a time or a value has been read */
    Levels levels;
    uint64_t lanes; /* that show a net */
    uint64_t edges; /* lanes that have changed in this step */
    uint64_t step_line;
} Pass;

static uint64_t line_of(const Pass *pass) {
    return lines_number(pass->words.lines);
}

/* The last word of a file that lacks its line end may be any part of a word. */
static bool refuse_word(Pass *pass, const char *word, const char *cause) {
    if (!pass->words.rest && lines_lacks_end(pass->words.lines)) {
        feed_cut_short(pass->feed, line_of(pass));
        return false;
    }
    return feed_fail(pass->feed, line_of(pass), "\"%.40s\" %s", word, cause);
}

static bool end_early(Pass *pass) {
    if (pass->words.result == READ_END)
        feed_cut_short(pass->feed, line_of(pass));
    return false;
}

static bool end_step(Pass *pass) {
    pass->edges = 0;
    return feed_lanes(pass->feed, pass->now, &pass->levels, pass->step_line);
}

static bool take_time(Pass *pass, const char *word) {
    uint64_t ticks = 0;
    const char *c = word + 1;
    for (; *c >= '0' && *c <= '9'; c++)
        ticks = ticks < UINT64_MAX / 10 ? ticks * 10 + (uint64_t)(*c - '0') : UINT64_MAX;
    if (c == word + 1 || (*c && (*c != '.' || c[1 + strspn(c + 1, "0")])))
        return refuse_word(pass, word, "is not a time");
    if (ticks == UINT64_MAX)
        return refuse_word(pass, word, "is past the limit of 64 bits for a time");
    Stamp stamp = stamp_of_ticks(ticks, pass->vcd->header.tick_fs);
    if (stamp_is_before(stamp, pass->now))
        return refuse_word(pass, word, "goes backwards in time");
    bool is_later = stamp_is_before(pass->now, stamp);
    if (is_later && pass->has_step && !end_step(pass))
        return false;
    pass->now = stamp;
    pass->step_line = line_of(pass);
    return true;
}

/* A short value is widened with 0, or with its own x or z. */
static char bit_of(const char *value, size_t length, size_t bit) {
    if (bit < length)
        return value[length - 1 - bit];
    return (char)(*value == '1' ? '0' : *value);
}

static uint64_t low_bits_of(const char *value, size_t length) {
    Levels bits = {0};
    levels_set(&bits, UINT64_MAX, bit_of(value, length, length));
    for (size_t bit = 0; bit < length; bit++)
        levels_set(&bits, lane_bit(bit), bit_of(value, length, bit));
    return bits.low;
}

static bool take_value(Pass *pass, const char *value, size_t length, const char *identifier) {
    const VcdNet *net = vcd_net(&pass->vcd->header, identifier);
    if (!net)
        return refuse_word(pass, identifier, "is the identifier of no $var");
    pass->has_step = true;
    if (pass->feed->tally && length)
        tally_take(pass->feed->tally, (size_t)(net - pass->vcd->header.nets),
                   low_bits_of(value, length));
    if (!net->lanes || !length || net->lanes & pass->feed->analogue_lanes)
        return true;

    Levels levels = pass->levels;
    for (uint64_t lanes = net->lanes; lanes; lanes &= lanes - 1) {
        size_t channel = pass->feed->scan->channels[__builtin_ctzll(lanes)];
        levels_set(&levels, lanes & -lanes,
                   bit_of(value, length, pass->feed->channels->at[channel].bit));
    }
    uint64_t edges = (levels.low ^ pass->levels.low) & pass->feed->scan->bus_lanes;
    if ((edges & pass->edges) && !end_step(pass))
        return false;
    pass->edges |= edges;
    pass->levels = levels;
    return true;
}

static bool is_value(char c) {
    return c == '0' || c == '1' || (c && strchr("xXzZuUwWlLhH-", c));
}

/* A vector or a string: its identifier is the next word. */
static bool take_long_value(Pass *pass, const char *word) {
    char bits[WIDEST_VECTOR];
    size_t length = 0;
    if (*word == 'b' || *word == 'B') {
        word += word[1] == '0' && word[2] == 'b' ? 2 : 0; /* as PyMTL writes it */
        for (length = 0; word[1 + length]; length++) {
            if (!is_value(word[1 + length]))
                return refuse_word(pass, word, "is not a binary value");
        }
        size_t dropped = length > sizeof bits ? length - sizeof bits : 0;
        length -= dropped;
        memcpy(bits, word + 1 + dropped, length);
    }
    const char *identifier = vcd_word(&pass->words);
    return identifier ? take_value(pass, bits, length, identifier) : end_early(pass);
}

static bool take_real(Pass *pass, const char *word) {
    double volts;
    if (!cell_number(word + 1, &volts))
        volts = NAN;
    const char *identifier = vcd_word(&pass->words);
    if (!identifier)
        return end_early(pass);
    const VcdNet *net = vcd_net(&pass->vcd->header, identifier);
    FOR_EACH_LANE(lane, net ? net->lanes & pass->feed->analogue_lanes : 0) {
        pass->feed->volts[lane] = volts;
    }
    return take_value(pass, "", 0, identifier);
}

/* Extended VCD has a letter for each bit of a port, which also tells who drives it. Where the two
 * sides disagree the level is unknown. */
static char level_of_port(char letter) {
    if (strchr("DdLl0", letter))
        return '0';
    if (strchr("UuHh1", letter))
        return '1';
    return strchr("ZTFf", letter) ? 'z' : 'x';
}

/* "pU 0 6 <1": the letters, two strengths, and the identifier. */
static bool take_port(Pass *pass, const char *word) {
    char bits[WIDEST_VECTOR];
    size_t length = strlen(word + 1) < sizeof bits ? strlen(word + 1) : sizeof bits;
    for (size_t i = 0; i < length; i++)
        bits[i] = level_of_port(word[1 + i]);
    for (int i = 0; i < 3 && word; i++)
        word = vcd_word(&pass->words);
    return word ? take_value(pass, bits, length, word) : end_early(pass);
}

/* "1 !", which GTKWave takes. The identifier must be on the same line. */
static bool take_spaced_value(Pass *pass, const char *word) {
    char value = *word;
    if (!pass->words.rest || !pass->words.rest[strspn(pass->words.rest, " \t")])
        return refuse_word(pass, word, "is a value with no identifier");
    const char *identifier = vcd_word(&pass->words);
    return identifier ? take_value(pass, &value, 1, identifier) : end_early(pass);
}

static bool take_word(Pass *pass, const char *word) {
    if (*word == '#')
        return take_time(pass, word);
    if (is_value(*word))
        return word[1] ? take_value(pass, word, 1, word + 1) : take_spaced_value(pass, word);
    if (*word == 'r' || *word == 'R')
        return take_real(pass, word);
    if (strchr("bBsS", *word))
        return take_long_value(pass, word);
    if (*word == 'p')
        return take_port(pass, word);
    /* Not every writer follows it with an x for each net, as the standard asks. */
    if (strcmp(word, "$dumpoff") == 0 || strcmp(word, "$dumpportsoff") == 0)
        levels_set(&pass->levels, pass->lanes, 'x');
    if (strncmp(word, "$dump", strlen("$dump")) == 0 || strcmp(word, "$end") == 0)
        return true;
    if (*word == '$')
        return vcd_skip_to_end(&pass->words) || end_early(pass);
    return refuse_word(pass, word, "is neither a time nor a value change");
}

static void mark_lanes(Vcd *vcd, const Feed *feed, bool is_on, Levels *levels) {
    const Scan *scan = feed->scan;
    for (size_t lane = 0; lane < scan->lanes; lane++) {
        if (scan->channels[lane] == NO_CHANNEL)
            continue;
        VcdNet *net = &vcd->header.nets[feed->channels->at[scan->channels[lane]].signal];
        net->lanes = is_on ? net->lanes | UINT64_C(1) << lane : 0;
        levels_set(levels, UINT64_C(1) << lane, 'x');
    }
}

static void vcd_scan(void *self, Feed *feed) {
    Vcd *vcd = self;
    Lines *lines = lines_open(vcd->stream, feed->name, feed->failure);
    if (!lines) {
        feed->has_failed = true;
        return;
    }
    Pass pass = {.vcd = vcd, .words = {.lines = lines, .failure = feed->failure}, .feed = feed};
    mark_lanes(vcd, feed, true, &pass.levels);
    pass.lanes = pass.levels.unknown;
    const char *word = "";
    for (uint64_t i = 0; word && i < vcd->header.word_count; i++)
        word = vcd_word(&pass.words);
    while (word && (word = vcd_word(&pass.words)) && take_word(&pass, word))
        continue;
    feed->has_failed |= pass.words.result == READ_FAILED;
    if (pass.has_step && !feed->has_failed && !feed->is_stopped)
        end_step(&pass);
    mark_lanes(vcd, feed, false, &pass.levels);
    lines_close(lines);
}

/* Some tools write a line or two of their own before the first keyword. */
static bool vcd_owns(const CaptureFile *file) {
    enum { SIGN_LINES = 50 };
    static const char *const KEYWORDS[] = {"$date",  "$version", "$comment",       "$timescale",
                                           "$scope", "$var",     "$enddefinitions"};
    Failure ignored;
    Lines *lines = lines_open(file->stream, "", &ignored);
    bool found = false;
    char *line;
    while (lines && !found && lines_number(lines) < SIGN_LINES &&
           lines_next(lines, &line, &ignored) == READ_OK) {
        line += strspn(line, " \t");
        for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++)
            found |= strncmp(line, KEYWORDS[i], strlen(KEYWORDS[i])) == 0;
    }
    lines_close(lines);
    return found;
}

static bool vcd_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    Vcd *vcd = self;
    FILE *stream = file->stream;
    vcd->stream = stream;
    info->format = "VCD";
    VcdWords words = {.lines = lines_open(stream, info->name, failure), .failure = failure};
    bool ok = words.lines && vcd_header_read(&vcd->header, &words, &info->hints, info);
    lines_close(words.lines);
    return ok;
}

static void vcd_close(void *self) {
    Vcd *vcd = self;
    free(vcd->header.nets);
}

const Reader VCD_READER = {.state_size = sizeof(Vcd),
                           .owns = vcd_owns,
                           .open = vcd_open,
                           .scan = vcd_scan,
                           .close = vcd_close,
                           .can_tally = true};
