/* Plays statements on a bench, and judges their expectations. */
#ifndef VECTOR_PLAYER_H
#define VECTOR_PLAYER_H

#include "bench/host.h"
#include "electrical/supply.h"
#include "source/vector/statement.h"
#include "source/vector/vector.h"

enum { PLAYER_MAX_FINDINGS = 256 };

typedef struct {
    const char *rule;
    bool present;
    uint64_t line;
} ExpectedFinding;

typedef struct {
    Host host;
    const char *name;
    uint64_t line;
    VectorUnmet *unmet;
    void *unmet_self;
    Supply supply;
    uint64_t expectations;
    ExpectedFinding findings[PLAYER_MAX_FINDINGS];
    size_t finding_count;
} Player;

void play_statement(Player *player, const Statement *statement);

/* For the kinds from EXPECT_RAM on. */
void play_expectation(Player *player, const Statement *statement);

void judge_findings(Player *player, const Findings *findings);

/* Counts one expectation, and reports it with these words unless it `holds`. */
void judge(Player *player, bool holds, const char *format, ...) PRINTF_LIKE(3);

/* Judges `got` against `expected`, in which ANY_ITEM fits all. `letters` spells the values. */
void judge_items(Player *player, const char *what, const uint8_t *got, const uint8_t *expected,
                 size_t count, const char *letters);

#define HEX_LETTERS "0123456789ABCDEFz"

#endif
