#include "output/history/track.h"

#include <stdalign.h>
#include <stddef.h>
#include <string.h>

/* Only `value_size` bytes of the value are stored, and then one that tells whether it is known. */
typedef struct {
    lcd1621_time time;
    alignas(lcd1621_time) uint8_t value[TRACK_VALUE_LIMIT + 1];
} Record;

static size_t record_size(const Track *track) {
    return offsetof(Record, value) + track->value_size + 1;
}

static void append(Track *track, lcd1621_time time) {
    Record record;
    record.time = track->latest = time > track->latest ? time : track->latest;
    memcpy(record.value, track->value, track->value_size);
    record.value[track->value_size] = track->has_value;
    spool_add(&track->records, &record, record_size(track));
    track->count++;
}

void track_add(Track *track, lcd1621_time time, const void *value) {
    memcpy(track->value, value, track->value_size);
    track->has_value = true;
    append(track, time);
}

void track_set(Track *track, lcd1621_time time, const void *value) {
    if (!track->has_value || memcmp(track->value, value, track->value_size) != 0)
        track_add(track, time, value);
}

void track_break(Track *track, lcd1621_time time) {
    track->has_value = false;
    append(track, time);
}

/* A cut, in the numbers of records. */
typedef struct {
    uint64_t first, end;
    uint64_t anchors[TRACK_MOST_ANCHORS];
    size_t anchor_count;
    uint64_t reach;  /* to each side of an anchor */
    uint64_t stride; /* of the even sample; 0 if there is none */
} Plan;

/* A time's record is the last that is not after it. */
static void locate(Plan *plan, const Track *track, const Cut *cut) {
    SpoolReader reader = {.spool = &track->records};
    Record record;
    size_t passed = 0;
    while (spool_read(&reader, &record, record_size(track)) && record.time <= cut->to) {
        for (; passed < cut->anchor_count && cut->anchors[passed] < record.time; passed++)
            plan->anchors[passed] = plan->end ? plan->end - 1 : 0;
        if (record.time <= cut->from)
            plan->first = plan->end;
        plan->end++;
    }
    for (; passed < cut->anchor_count; passed++)
        plan->anchors[passed] = plan->end ? plan->end - 1 : 0;
    plan->anchor_count = cut->anchor_count;
}

static uint64_t count_within(const Plan *plan, uint64_t reach) {
    uint64_t count = 0, counted_to = plan->first;
    for (size_t i = 0; i < plan->anchor_count; i++) {
        uint64_t anchor = plan->anchors[i];
        uint64_t start = anchor > counted_to + reach ? anchor - reach : counted_to;
        counted_to = anchor + reach < plan->end ? anchor + reach + 1 : plan->end;
        count += counted_to > start ? counted_to - start : 0;
    }
    return count;
}

static uint64_t widest_reach(const Plan *plan, uint64_t most) {
    uint64_t fits = 0, too_wide = most + 1;
    while (too_wide - fits > 1) {
        uint64_t middle = fits + (too_wide - fits) / 2;
        if (count_within(plan, middle) <= most)
            fits = middle;
        else
            too_wide = middle;
    }
    return fits;
}

static Plan make_plan(const Track *track, const Cut *cut) {
    Plan plan = {0};
    locate(&plan, track, cut);
    uint64_t count = plan.end - plan.first;
    if (count <= cut->most) {
        plan.stride = 1;
        return plan;
    }
    uint64_t sampled = cut->is_sampled ? cut->most / 2 : 0;
    plan.stride = sampled ? count / sampled + 1 : 0;
    plan.reach = widest_reach(&plan, cut->most - sampled);
    return plan;
}

/* `next` is the first anchor whose surroundings are not yet behind. */
static bool is_kept(const Plan *plan, uint64_t number, size_t *next) {
    if (number < plan->first || number >= plan->end)
        return false;
    if (plan->stride && number % plan->stride == 0)
        return true;
    while (*next < plan->anchor_count && plan->anchors[*next] + plan->reach < number)
        ++*next;
    return *next < plan->anchor_count && number + plan->reach >= plan->anchors[*next];
}

bool track_visit(const Track *track, const Cut *cut, TrackVisitor *visit, void *self) {
    Plan plan = make_plan(track, cut);
    SpoolReader reader = {.spool = &track->records};
    Record record;
    bool was_kept = true;
    size_t next = 0;
    for (uint64_t number = 0; number <= plan.end; number++) {
        if (!spool_read(&reader, &record, record_size(track)))
            break;
        bool keeps = is_kept(&plan, number, &next);
        if (keeps || was_kept)
            visit(self, record.time,
                  keeps && record.value[track->value_size] ? record.value : NULL);
        was_kept = keeps;
    }
    return plan.stride != 1;
}
