#include "source/capture/candidates.h"

#include "base/append.h"
#include "base/units.h"
#include "check/rules.h"
#include "source/capture/activity.h"
#include "source/capture/volts.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DEPTHS = 8, LISTED_CHANNELS = 20, LONGEST_LIST = 1500, CHANNEL_BITS = 32, FEW_EDGES = 2 };

static size_t moving_bits_beside(const Channels *channels, const uint64_t *edges, size_t channel) {
    size_t first = channel - channels->at[channel].bit, moving = 0;
    for (size_t i = first; i < channels->count && channels->at[i].name == channels->at[first].name;
         i++)
        moving += !edges || edges[i] > FEW_EDGES;
    return moving;
}

/* Telling names come first, then single wires from the outer scope in, and then bits of vectors:
 * a port, in which few bits move, before a counter. Lines that hardly move come last. */
static uint64_t place_of(const Channels *channels, const uint64_t *edges, size_t channel) {
    lcd1621_pin pin = LCD1621_CS;
    size_t depth = channel_depth(channels, channel);
    uint64_t place = 1 + (depth < DEPTHS ? depth : DEPTHS - 1);
    if (pin_name_fit(channels, channel, &pin))
        place = 0;
    else if (channels->at[channel].is_vector_bit)
        place += DEPTHS * (1 + moving_bits_beside(channels, edges, channel));
    uint64_t stillness = !edges || edges[channel] >= FEW_EDGES ? 0 : FEW_EDGES - edges[channel];
    return place + stillness * DEPTHS * (WIDEST_VECTOR + 2);
}

static int compare_keys(const void *one, const void *other) {
    uint64_t a = *(const uint64_t *)one, b = *(const uint64_t *)other;
    return (a > b) - (a < b);
}

Candidates candidates_rank(const Channels *channels, const uint64_t *edges, bool takes_traces) {
    Candidates candidates = {0};
    uint64_t *keys = calloc(channels->count, sizeof *keys);
    candidates.channels = keys ? calloc(channels->count, sizeof *candidates.channels) : NULL;
    for (size_t i = 0; candidates.channels && i < channels->count; i++) {
        if (takes_traces || !channels->at[i].is_analogue)
            keys[candidates.count++] = place_of(channels, edges, i) << CHANNEL_BITS | i;
    }
    if (candidates.count)
        qsort(keys, candidates.count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < candidates.count; i++)
        candidates.channels[i] = (uint32_t)keys[i];
    free(keys);
    return candidates;
}

size_t candidates_scan(const Candidates *candidates, size_t first, const Channels *channels,
                       const PinChoice *pins, Scan *scan) {
    const uint64_t pin_lanes = first_lanes(LCD1621_INPUTS);
    *scan = (Scan){.lanes = LCD1621_INPUTS, .bus_lanes = pin_lanes, .spare_lanes = ~pin_lanes};
    memcpy(scan->channels, pins->channel, sizeof pins->channel);
    for (; first < candidates->count && scan->lanes < MAX_LANES; first++) {
        size_t channel = candidates->channels[first];
        if (!channel_is_among(channels, channel, scan->channels, scan->lanes))
            scan->channels[scan->lanes++] = channel;
    }
    return first;
}

Scan pins_scan(const Channels *channels, const PinChoice *pins, bool adds_others) {
    size_t wr = pins->channel[LCD1621_WR];
    bool takes_traces = wr != NO_CHANNEL && channels->at[wr].is_analogue;
    Candidates others =
        adds_others ? candidates_rank(channels, NULL, takes_traces) : (Candidates){0};
    Scan scan;
    candidates_scan(&others, 0, channels, pins, &scan);
    free(others.channels);
    return scan;
}

static void describe_trace(Capture *capture, size_t channel, Failure *failure) {
    TwoLevels levels;
    Failure ignored;
    if (!capture_info(capture)->channels.at[channel].is_analogue ||
        !capture_levels(capture, channel, &levels, &ignored))
        return;
    if (levels.swings)
        APPEND(failure->text, ", from %s to %s", volts_text(levels.low).text,
               volts_text(levels.high).text);
    else
        APPEND(failure->text, ", at about %s", volts_text(levels.low).text);
}

static void list_channels(Capture *capture, const Candidates *ranked, const uint64_t *edges,
                          Failure *failure) {
    const Channels *channels = &capture_info(capture)->channels;
    size_t listed[LISTED_CHANNELS], count = 0, moving_left = 0;
    for (size_t i = 0; i < ranked->count; i++) {
        size_t channel = ranked->channels[i];
        bool is_worth_a_line =
            edges[channel] || ranked->count <= LISTED_CHANNELS || count < LCD1621_INPUTS;
        bool is_full = count == LISTED_CHANNELS || strlen(failure->text) > LONGEST_LIST;
        if (is_full || !is_worth_a_line || channel_is_among(channels, channel, listed, count)) {
            moving_left += edges[channel] > 0;
            continue;
        }
        listed[count++] = channel;
        APPEND(failure->text, "\n  %.120s (%" PRIu64 " edge%s",
               channel_name(channels, channel).text, edges[channel], plural(edges[channel]));
        describe_trace(capture, channel, failure);
        APPEND(failure->text, ")");
    }
    if (count < ranked->count)
        APPEND(failure->text, "\n  and %zu more%s", ranked->count - count,
               moving_left ? "" : ", with no edge");
    failure_set(failure, "%s", failure->text);
}

static void word_refusal(Capture *capture, const Activity *activity, Failure *failure) {
    const Channels *channels = &capture_info(capture)->channels;
    const CaptureHints *hints = &capture_info(capture)->hints;
    uint64_t most = 0;
    for (size_t i = 0; i < channels->count; i++)
        most = activity->edges[i] > most ? activity->edges[i] : most;
    if (most <= FEW_EDGES && hints->deglitch)
        failure_set(failure,
                    "with --deglitch %s no pulses are left; give a shorter time. The channels are:",
                    time_text(hints->deglitch).text);
    else if (most <= FEW_EDGES && hints->has_threshold && channels->traces)
        failure_set(failure, "no trace crosses the --threshold of %s. The channels are:",
                    volts_text(hints->threshold).text);
    else if (most <= FEW_EDGES && channels->count >= 3)
        failure_set(failure, "the bus is idle: in %s %s. %s The channels are:",
                    time_text(activity->length).text,
                    most ? "no channel moves more than twice" : "no channel has an edge",
                    RULES[IDLE_BUS].cure);
    else if (channels->count < 3)
        failure_set(failure,
                    "it has only %zu channel%s, and a replay needs /CS, /WR and DATA. For a COM or "
                    "a SEG, use claims --capture. It has:",
                    channels->count, plural(channels->count));
    else
        failure_set(failure, "%s. Choose with --pins cs=X,wr=X,data=X[,rd=X] from:", failure->text);
}

bool refuse_with_choices(Capture *capture, Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    Activity activity;
    if (!capture_activity(capture, true, &activity, failure))
        return false;
    Candidates ranked = candidates_rank(&info->channels, activity.edges, true);
    word_refusal(capture, &activity, failure);
    list_channels(capture, &ranked, activity.edges, failure);
    free(ranked.channels);
    free(activity.edges);
    return fail_at(failure, info->name, 0, "%s", failure->text);
}
