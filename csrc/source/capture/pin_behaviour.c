#include "source/capture/pins.h"
#include "source/capture/traffic.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LISTED_LANES = 20, RIVAL_TRANSFERS = 2 };

static const double CREDIBLE_QUALITY = 0.3, RIVAL_QUALITY = 0.8;

typedef struct {
    const Channels *channels;
    Scan scan;
    uint64_t allowed[LCD1621_INPUTS]; /* the lanes that each pin may be */
    Traffic traffic;
} Search;

typedef struct {
    size_t cs, wr, data;
} Wiring;

static bool may_be(const Search *search, lcd1621_pin pin, size_t lane) {
    return search->allowed[pin] >> lane & 1;
}

/* A simulation holds many copies of one net, in other scopes and in vectors. Two wires side by side
 * are two choices, however alike. */
static bool may_be_one_net(const Search *search, size_t lane, size_t other) {
    const Channels *channels = search->channels;
    const Channel *one = &channels->at[search->scan.channels[lane]],
                  *two = &channels->at[search->scan.channels[other]];
    return one->is_vector_bit || two->is_vector_bit || one->leaf != two->leaf ||
           strncmp(channels->names + one->name, channels->names + two->name, one->leaf) != 0;
}

static bool is_copy(const Search *search, size_t lane) {
    for (size_t other = 0; other < lane; other++) {
        if (search->scan.channels[other] != NO_CHANNEL &&
            search->traffic.fingerprint[other] == search->traffic.fingerprint[lane] &&
            may_be_one_net(search, lane, other))
            return true;
    }
    return false;
}

static void find_allowed_lanes(Search *search, const PinChoice *pins, bool heeds_names) {
    uint64_t free_lanes = 0, named[LCD1621_INPUTS] = {0}, any_named = 0;
    for (size_t lane = LCD1621_INPUTS; lane < search->scan.lanes; lane++) {
        lcd1621_pin pin = LCD1621_CS;
        uint64_t bit = (uint64_t)(!search->traffic.edges[lane] || !is_copy(search, lane)) << lane;
        free_lanes |= bit;
        if (heeds_names &&
            pin_name_fit(search->channels, search->scan.channels[lane], &pin) == NAME_SAYS_SO) {
            named[pin] |= bit;
            any_named |= bit;
        }
    }
    for (int pin = 0; pin < LCD1621_INPUTS; pin++)
        search->allowed[pin] = pins->basis[pin] ? UINT64_C(1) << pin
                               : named[pin]     ? named[pin]
                                                : free_lanes & ~any_named;
}

static double points_of(const Search *search, Wiring wiring) {
    return search->traffic.points[wiring.cs][wiring.wr][wiring.data];
}

/* The share of its transfers that are whole. */
static double soundness(const Search *search, Wiring wiring) {
    return points_of(search, wiring) / WHOLE_TRANSFER_POINTS /
           (double)search->traffic.windows[wiring.cs];
}

/* A free-running clock fits by chance: as /WR it runs outside transfers, and as DATA too fast. */
static double quality(const Search *search, Wiring wiring) {
    const uint64_t *inside = search->traffic.inside[wiring.cs];
    double gated = (double)inside[wiring.wr] / (double)search->traffic.rises[wiring.wr];
    return soundness(search, wiring) * (0.25 + 0.75 * gated) *
           (search->traffic.rises[wiring.data] > search->traffic.rises[wiring.wr] ? 0.5 : 1);
}

static bool is_rival(const Search *search, Wiring best, Wiring other) {
    const Traffic *traffic = &search->traffic;
    bool has_same_bits = other.wr == best.wr &&
                         !(traffic->unlike[best.wr][best.data] >> other.data & 1) &&
                         (other.data == best.data || may_be_one_net(search, best.data, other.data));
    if (other.cs == best.cs)
        return !has_same_bits && quality(search, other) >= RIVAL_QUALITY * quality(search, best);
    /* A line that stays low over many transfers, such as a power switch, is no second /CS. */
    bool overlaps = traffic->inside[best.cs][best.wr] + traffic->inside[other.cs][best.wr] >
                    traffic->rises[best.wr] + traffic->windows[other.cs];
    if (overlaps && 2 * traffic->windows[other.cs] <= traffic->windows[best.cs])
        return false;
    return soundness(search, other) >= RIVAL_QUALITY * soundness(search, best) &&
           (points_of(search, other) >= RIVAL_TRANSFERS * WHOLE_TRANSFER_POINTS ||
            2 * points_of(search, other) >= points_of(search, best) ||
            (other.wr == best.wr && other.data == best.data));
}

/* The wiring with the most and soundest transfers; with `against`, of its rivals only. */
static bool find_best(const Search *search, const Wiring *against, Wiring *best) {
    size_t lanes = search->scan.lanes;
    double best_score = 0;
    for (size_t i = 0; i < lanes * lanes * lanes; i++) {
        Wiring wiring = {i / lanes / lanes, i / lanes % lanes, i % lanes};
        if (points_of(search, wiring) <= 0 || !may_be(search, LCD1621_CS, wiring.cs) ||
            !may_be(search, LCD1621_WR, wiring.wr) || !may_be(search, LCD1621_DATA, wiring.data) ||
            wiring.cs == wiring.data || (against && !is_rival(search, *against, wiring)))
            continue;
        double score = points_of(search, wiring) * quality(search, wiring);
        if (score > best_score) {
            best_score = score;
            *best = wiring;
        }
    }
    return best_score > 0;
}

/* The one line left that moves, or else the first that does not. */
static bool guess_data(const Search *search, Wiring *wiring) {
    size_t moving = 0, found = 0;
    for (size_t lane = search->scan.lanes; lane--;) {
        if (!may_be(search, LCD1621_DATA, lane) || lane == wiring->cs || lane == wiring->wr)
            continue;
        if (search->traffic.edges[lane] || !moving)
            wiring->data = lane;
        moving += search->traffic.edges[lane] > 0;
        found++;
    }
    return found && moving <= 1;
}

/* With no sound transfer, /WR is a clock whose edges come in bursts while another line is low.
 * That line may never have been high, but one that moves is preferred. */
static bool guess_from_shape(const Search *search, Wiring *best) {
    const Traffic *traffic = &search->traffic;
    double best_score = 0;
    for (size_t i = 0; i < search->scan.lanes * search->scan.lanes; i++) {
        Wiring wiring = {i / search->scan.lanes, i % search->scan.lanes, 0};
        uint64_t inside = traffic->inside[wiring.cs][wiring.wr];
        if (!may_be(search, LCD1621_CS, wiring.cs) || !may_be(search, LCD1621_WR, wiring.wr) ||
            wiring.cs == wiring.wr || inside < FEWEST_CLOCKS ||
            inside < 3 * traffic->windows[wiring.cs] || 2 * inside < traffic->rises[wiring.wr] ||
            !guess_data(search, &wiring))
            continue;
        double score = (double)inside * (traffic->edges[wiring.cs] ? 1.02 : 1);
        if (score > best_score) {
            best_score = score;
            *best = wiring;
        }
    }
    return best_score > 0;
}

static PinChoice with_wiring(const Search *search, PinChoice pins, Wiring wiring, PinBasis basis) {
    const size_t lanes[LCD1621_INPUTS] = {
        [LCD1621_CS] = wiring.cs, [LCD1621_WR] = wiring.wr, [LCD1621_DATA] = wiring.data};
    for (int pin = 0; pin < LCD1621_INPUTS; pin++) {
        if (pin != LCD1621_RD && !pins.basis[pin]) {
            pins.channel[pin] = search->scan.channels[lanes[pin]];
            pins.basis[pin] = basis;
        }
    }
    return pins;
}

static bool ask_for_pins(const Search *search, Failure *failure) {
    failure_set(failure, "%s. Choose with --pins cs=X,wr=X,data=X[,rd=X] from:", failure->text);
    size_t listed = 0;
    for (size_t lane = 0; lane < search->scan.lanes && listed < LISTED_LANES; lane++) {
        size_t channel = search->scan.channels[lane];
        uint64_t edges = search->traffic.edges[lane];
        if (channel == NO_CHANNEL || (!edges && search->channels->count > LISTED_LANES))
            continue;
        failure_set(failure, "%s\n  %.50s (%" PRIu64 " edges)", failure->text,
                    channel_name(search->channels, channel).text, edges);
        listed++;
    }
    if (listed < search->channels->count)
        failure_set(failure, "%s\n  and %zu more", failure->text, search->channels->count - listed);
    return false;
}

static bool decide(const Search *search, PinChoice *pins, Failure *failure) {
    Wiring best = {0}, rival = {0};
    bool has_transfers = find_best(search, NULL, &best);
    if (has_transfers && soundness(search, best) >= CREDIBLE_QUALITY) {
        PinChoice first = with_wiring(search, *pins, best, PIN_BY_BEHAVIOUR);
        if (!find_best(search, &best, &rival)) {
            *pins = first;
            return true;
        }
        PinChoice second = with_wiring(search, *pins, rival, PIN_BY_BEHAVIOUR);
        failure_set(failure, "two choices of pins fit, %s and %s",
                    pins_text(search->channels, &first).text,
                    pins_text(search->channels, &second).text);
        return ask_for_pins(search, failure);
    }
    if (guess_from_shape(search, &best) || has_transfers) {
        *pins = with_wiring(search, *pins, best, PIN_GUESSED);
        return true;
    }
    failure_set(failure, "no three channels behave like /CS, /WR and DATA");
    return ask_for_pins(search, failure);
}

bool pins_find_by_behaviour(Capture *capture, bool heeds_names, PinChoice *pins, Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    Search *search = calloc(1, sizeof *search);
    if (!search)
        return fail(failure, "out of memory");
    search->channels = &info->channels;
    search->scan = pins_scan(search->channels, pins, true);
    bool ok = traffic_measure(&search->traffic, capture, search->scan, failure);
    if (ok) {
        find_allowed_lanes(search, pins, heeds_names);
        ok = decide(search, pins, failure) || fail_at(failure, info->name, 0, "%s", failure->text);
    }
    free(search);
    return ok;
}
