/* Puts a capture's channels before the finder of pins, as many at a time as there are lanes. */
#include "source/capture/activity.h"
#include "source/capture/candidates.h"
#include "source/measure/output_pins.h"
#include "source/pins/inversion.h"

#include <stdlib.h>
#include <string.h>

/* Each round shares half of its channels with the one before, so that neighbours meet in one. */
enum { MOST_ROUNDS = 8 };

static const BusLanes PIN_LANES = {LCD1621_CS, LCD1621_WR, LCD1621_DATA};

typedef struct {
    Capture *capture;
    const Channels *channels;
    const PinChoice *known;
    bool heeds_names;
    Scan scan;
    Traffic *traffic;
    LaneLog log;
} Search;

typedef struct {
    BusFit fit;
    double soundness;
    PinChoice pins, rival;
} Outcome;

/* A simulation holds many copies of one net, in other scopes and in vectors. Two wires side by side
 * are two choices, however alike. */
static bool may_be_one_net(const Channels *channels, size_t channel, size_t other) {
    const Channel *one = &channels->at[channel], *two = &channels->at[other];
    return one->is_vector_bit || two->is_vector_bit || one->leaf != two->leaf ||
           strncmp(channels->names + one->name, channels->names + two->name, one->leaf) != 0;
}

/* A pin whose basis is no looser than `firmest` stays in its own lane. */
static Suspects suspects_of(const Search *search, PinBasis firmest, bool heeds_names) {
    const size_t *channel = search->scan.channels;
    Suspects suspects = {0};
    uint64_t present = 0, named[LCD1621_INPUTS] = {0}, spoken_for = 0;
    for (size_t lane = 0; lane < search->scan.lanes; lane++)
        present |= channel[lane] == NO_CHANNEL ? 0 : lane_bit(lane);
    FOR_EACH_LANE(lane, present) {
        lcd1621_pin pin = LCD1621_CS;
        if (lane < LCD1621_INPUTS && search->known->basis[lane] <= firmest) {
            spoken_for |= lane_bit(lane);
        } else if (is_named_bz_or_irq(search->channels, channel[lane])) {
            present &= ~lane_bit(lane); /* a low /IRQ can frame a transfer by chance */
        } else if (heeds_names &&
                   pin_name_fit(search->channels, channel[lane], &pin) == NAME_SAYS_SO) {
            named[pin] |= lane_bit(lane);
            spoken_for |= lane_bit(lane);
        }
        FOR_EACH_LANE(other, present) {
            if (may_be_one_net(search->channels, channel[lane], channel[other]))
                suspects.kin[lane] |= lane_bit(other);
        }
    }
    for (size_t pin = 0; pin < LCD1621_INPUTS; pin++) {
        PinBasis basis = search->known->basis[pin];
        suspects.allowed[pin] = basis && basis <= firmest ? lane_bit(pin)
                                : named[pin]              ? named[pin]
                                                          : present & ~spoken_for;
    }
    return suspects;
}

static PinChoice with_lanes(const Search *search, BusLanes lanes, PinBasis basis) {
    const size_t lane_of[LCD1621_INPUTS] = {[LCD1621_CS] = lanes.cs,
                                            [LCD1621_WR] = lanes.wr,
                                            [LCD1621_RD] = LCD1621_RD,
                                            [LCD1621_DATA] = lanes.data};
    PinChoice pins = *search->known;
    for (size_t pin = 0; pin < LCD1621_INPUTS; pin++) {
        if (lane_of[pin] != pin) {
            pins.channel[pin] = search->scan.channels[lane_of[pin]];
            pins.basis[pin] = basis;
        }
        if (pin != LCD1621_RD && lane_of[pin] == LCD1621_RD) {
            pins.channel[LCD1621_RD] = NO_CHANNEL;
            pins.basis[LCD1621_RD] = PIN_ABSENT;
        }
    }
    return pins;
}

static bool log_sample(void *self, const Sample *sample) {
    LaneLog *log = &((Search *)self)->log;
    if (log->size < LANE_LOG_SIZE)
        log->low[log->size++] = sample->levels.low;
    return log->size < LANE_LOG_SIZE;
}

static bool take_sample(void *self, const Sample *sample) {
    Search *search = self;
    log_sample(search, sample);
    return traffic_take(search->traffic, sample->levels.low);
}

static bool read_lanes(Search *search, SampleSink *sink, Failure *failure) {
    Scan *scan = &search->scan;
    scan->bus_lanes = scan->spare_lanes = UINT64_MAX;
    scan->sink = sink;
    scan->self = search;
    search->log.lanes = scan->lanes;
    search->log.size = 0;
    ScanFacts facts;
    return capture_scan(search->capture, scan, &facts, failure);
}

static bool find_inversion(const Search *search, const Suspects *suspects, PinChoice *pins) {
    Inversion inversion =
        inversion_find(&search->log, suspects, capture_info(search->capture)->hints.inverted);
    if (!inversion.is_found)
        return false;
    *pins = with_lanes(search, inversion.lanes, PIN_BY_BEHAVIOUR);
    pins->needs_inverting = true;
    pins->inverted = inversion.inverted;
    return true;
}

/* In a simulation a net that takes the place of a dead /CS is more likely inside the host. */
static bool may_be_overruled(const Search *search) {
    return search->traffic->clocked[LCD1621_CS][LCD1621_WR] ||
           capture_info(search->capture)->x_is_no_data || !search->known->basis[LCD1621_CS];
}

static Outcome judge_traffic(const Search *search) {
    const Traffic *traffic = search->traffic;
    Suspects by_name = suspects_of(search, PIN_BY_NAME, search->heeds_names);
    Suspects any = suspects_of(search, PIN_GIVEN, false);
    bool is_named = pins_have_bus(search->known);
    BusFinding finding =
        is_named ? (BusFinding){BUS_FOUND, PIN_LANES, {0}} : bus_find(traffic, &by_name);
    if (finding.fit == BUS_NOT_FOUND)
        finding = bus_find(traffic, &any);
    else if (finding.fit != BUS_AMBIGUOUS && may_be_overruled(search))
        finding = bus_challenge(traffic, &any, finding);

    Outcome outcome = {finding.fit, bus_soundness(traffic, finding.lanes),
                       with_lanes(search, finding.lanes,
                                  finding.fit == BUS_GUESSED ? PIN_GUESSED : PIN_BY_BEHAVIOUR),
                       with_lanes(search, finding.rival, PIN_BY_BEHAVIOUR)};
    if (!is_named && outcome.soundness < BUS_SOUND &&
        find_inversion(search, &by_name, &outcome.pins)) {
        outcome.fit = BUS_FOUND;
        outcome.soundness = BUS_SOUND;
    }
    return outcome;
}

static bool play_round(Search *search, Outcome *best, Failure *failure) {
    search->traffic =
        traffic_new(search->scan.lanes, capture_info(search->capture)->hints.inverted);
    if (!search->traffic)
        return fail(failure, "out of memory");
    bool ok = read_lanes(search, take_sample, failure);
    if (ok) {
        traffic_end(search->traffic);
        Outcome outcome = judge_traffic(search);
        if (outcome.fit && (!best->fit || outcome.soundness > best->soundness))
            *best = outcome;
    }
    free(search->traffic);
    return ok;
}

static bool search_among(Search *search, bool takes_traces, Outcome *best, Failure *failure) {
    bool is_named = pins_have_bus(search->known);
    Activity activity = {0};
    if (search->channels->count > MAX_LANES - LCD1621_INPUTS && !is_named &&
        !capture_activity(search->capture, takes_traces, &activity, failure))
        return false;
    Candidates ranked = candidates_rank(search->channels, activity.edges, takes_traces);
    bool ok = true;
    for (size_t round = 0, first = 0; ok && round < MOST_ROUNDS; round++) {
        size_t next =
            candidates_scan(&ranked, first, search->channels, search->known, &search->scan);
        ok = play_round(search, best, failure);
        if (!activity.edges || next == ranked.count || !activity.edges[ranked.channels[next]] ||
            best->soundness >= BUS_SOUND)
            break;
        first += (next - first) / 2;
    }
    free(ranked.channels);
    free(activity.edges);
    return ok;
}

/* A trace beside digital channels is most often a supply, or the same pin again. */
static bool search_capture(Search *search, Outcome *best, Failure *failure) {
    const Channels *channels = search->channels;
    bool has_digital_bus = channels_have_digital_bus(channels);
    if (has_digital_bus && !search_among(search, false, best, failure))
        return false;
    if (has_digital_bus && (!channels->traces || best->fit >= BUS_FOUND))
        return true;
    return search_among(search, true, best, failure);
}

static Search *search_new(Capture *capture, const PinChoice *known, Failure *failure) {
    Search *search = calloc(1, sizeof *search);
    if (!search) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    search->capture = capture;
    search->channels = &capture_info(capture)->channels;
    search->known = known;
    return search;
}

bool pins_find_by_behaviour(Capture *capture, bool heeds_names, PinChoice *pins, Failure *failure) {
    const Channels *channels = &capture_info(capture)->channels;
    Search *search = search_new(capture, pins, failure);
    if (!search)
        return false;
    search->heeds_names = heeds_names;
    Outcome best = {0};
    bool ok = search_capture(search, &best, failure);
    free(search);
    if (!ok)
        return false;
    if (best.fit == BUS_FOUND || best.fit == BUS_GUESSED) {
        *pins = best.pins;
        return true;
    }
    if (best.fit == BUS_AMBIGUOUS)
        failure_set(failure, "two choices of pins fit, %s and %s",
                    pins_text(channels, &best.pins).text, pins_text(channels, &best.rival).text);
    else
        failure_set(failure, "no three channels behave like /CS, /WR and DATA");
    return refuse_with_choices(capture, failure);
}

bool pins_try_inverting(Capture *capture, PinChoice *pins, Failure *failure) {
    Search *search = search_new(capture, pins, failure);
    if (!search)
        return false;
    search->scan = pins_scan(search->channels, pins, false);
    bool ok = read_lanes(search, log_sample, failure);
    Suspects suspects = suspects_of(search, PIN_GUESSED, false);
    if (ok)
        find_inversion(search, &suspects, pins);
    free(search);
    return ok;
}
