/* One line of a vector, parsed. */
#ifndef VECTOR_STATEMENT_H
#define VECTOR_STATEMENT_H

#include "engine/board.h"
#include "source/vector/words.h"

enum {
    VECTOR_FORMAT = 1,
    STATEMENT_MAX_ITEMS = 4096,
    ANY_ITEM = 0xFF, /* a '?' */
};

typedef enum {
    DO_COMMAND,  /* items */
    DO_WRITE,    /* number: address; items */
    DO_READ,     /* number: address; items */
    DO_MODIFY,   /* number: address; items: expected and written, by turns */
    DO_TRANSFER, /* items */
    DO_SELECT,
    DO_DESELECT,
    DO_BITS,          /* items */
    DO_READ_BITS,     /* items: lcd1621_level */
    DO_PIN,           /* number: lcd1621_pin; value: lcd1621_level */
    DO_SPEED,         /* hz: /WR; rd_hz */
    DO_IDLE,          /* value: low */
    DO_WAIT,          /* time */
    DO_WAIT_UNTIL,    /* time */
    DO_WAIT_FRAMES,   /* number */
    DO_WAIT_SLOT,     /* number: half slot */
    EXPECT_RAM,       /* number: address; items */
    EXPECT_LIT,       /* number: address; items */
    EXPECT_LEVEL,     /* number: LCD pin; value: sixths */
    EXPECT_LEVELS,    /* number: LCD pin; items */
    EXPECT_OUTPUT,    /* number: Output; value */
    EXPECT_FREQUENCY, /* number: Output; hz */
    EXPECT_CURRENT,   /* number: whether it is the average; value: Bound; amount: uA */
    EXPECT_VLCD,      /* amount: volts */
    EXPECT_FINDING,   /* rule; value: present */
} StatementKind;

typedef enum { BOUND_NEAR, BOUND_BELOW, BOUND_ABOVE } Bound;

typedef enum { OUTPUT_DATA, OUTPUT_IRQ, OUTPUT_BZ, OUTPUT_BZ_N, OUTPUT_OSCO, OUTPUT_FRAME } Output;

/* By Output: its name, and the names of its values 0, 1 and 2. Both lists end with null. */
extern const char *const OUTPUT_NAMES[];
extern const char *const OUTPUT_VALUES[OUTPUT_FRAME][4];

/* LCD pins are numbered SEG0..SEG31, then COM0..COM3. */
enum { FIRST_COM_PIN = LCD1621_SEGS };

typedef struct {
    StatementKind kind;
    unsigned number, value;
    lcd1621_time time;
    double hz, rd_hz, amount;
    const char *rule;
    size_t count;
    uint8_t items[STATEMENT_MAX_ITEMS];
} Statement;

/* What a vector says before its first action. */
typedef struct {
    BoardChoice choice;
    Board history;   /* only its start levels, presets and capture fields */
    unsigned stated; /* the keywords so far, of those that may stand only once */
} VectorHead;

bool is_head_keyword(const char *keyword);
bool is_action_keyword(const char *keyword);

/* Adds them to the cause, for a line that may have been meant for the head. */
void append_head_keywords(Failure *failure);

/* These give the cause alone; the caller adds file and line. They may leave words unread. */
bool parse_head(VectorHead *head, const char *keyword, Words *words, Failure *failure);
bool parse_action(Statement *statement, const char *keyword, Words *words, Failure *failure);
bool parse_expectation(Statement *statement, Words *words, Failure *failure);

#endif
