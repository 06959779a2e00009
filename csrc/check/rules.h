/* Every rule of the diagnosis. docs/findings.md explains them. */
#ifndef CHECK_RULES_H
#define CHECK_RULES_H

#include "bench/events.h"

/* The likeliest cause of a blank or wrong display comes first. Rules that differ only in their cure
 * or severity share a name. */
typedef enum {
    /* Errors */
    WRONG_PINS,
    NO_SYS_EN,
    ASLEEP,
    NO_TICKS,
    NO_LCD_ON,
    TURNED_OFF,
    OFF_BY_SYS_DIS,
    FROZEN_GLASS,

    /* Warnings */
    CS_NEVER_FALLS,
    CLOCKS_UNSELECTED,
    NO_CLOCKS,
    STUCK_DATA,
    ROUNDED_TIMES,
    UNDERSAMPLED,
    DATA_RACE,
    GLITCH,
    HOST_GLITCH,
    CS_NEVER_HIGH,
    CLOCK_SLIP,
    UNKNOWN_MODE,
    UNKNOWN_COMMAND,
    LACKING_COMMAND,
    CUT_TRANSFER,
    CLOCKS_IN_READ,
    NO_RD_PIN,
    UNKNOWN_LEVEL,
    UNKNOWN_WHILE_DRIVEN,
    CONTENTION,
    READ_DIFFERS,
    READ_DIFFERS_PAST_RAM,
    NO_BIAS,
    TEST_MODE,
    REVERSED_NIBBLES,
    UNSCANNED_COMMON,
    ADDRESS_RANGE,
    NO_SUCH_SEG,
    NOT_CLEARED,
    WDT_TO_TIMER,
    CUT_SHORT,

    /* Notes that come before the bus's timing, whose limits working products break too */
    OUTER_CLOCK,
    EMPTY_RAM,

    /* Other notes */
    PRESET,
    GUESSED_PINS,
    ASSUMED_SECONDS,
    SHARED_TIMES,
    BARELY_SAMPLED,
    READ_UNWRITTEN,
    READ_UNWRITTEN_ASSUMED,
    RESERVED_DUTY,
    SHORT_COMMAND,
    EMPTY_READ,
    NO_OUTPUT_PIN,
    WDT_STAYS_ON,
    NO_TIMER_MODE,
    NO_PITCH,
    TIMER_PHASE,
    WDT_FLAG_KEPT,
    UNWRITTEN_RAM,
    CS_STARTS_LOW,
    PINS_SET_UP,
    PADDING,

    RULE_COUNT
} RuleId;

extern const Rule RULES[RULE_COUNT];

#endif
