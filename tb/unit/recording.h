/* Captures made by the tests themselves, from a script with a character for each step:
 *
 *   [ ]  /CS falls, rises           0 1  a /WR clock           l h  a /RD clock, and the answer
 *   g    a glitch on /WR            G    a glitch on /CS       !    DATA turns over
 *   r    a 1 that is set as /WR rises                          .    1 ms passes
 *   _    first: /CS starts low      ( )  another chip's /CS    ~    the last channel turns over
 *
 * The channels are 0 DATA, 1 /WR, 2 /CS, 3 /RD, 4 the other /CS and 5 one more. Half a clock lasts
 * 5 us, and every time is a multiple of 100 ns. */
#ifndef TB_UNIT_RECORDING_H
#define TB_UNIT_RECORDING_H

#include "support.h"

#define SYS_EN "[100 00000001 0]"
#define SYS_DIS "[100 00000000 0]"
#define LCD_ON "[100 00000011 0]"
#define BIAS "[100 00101001 0]"
#define START SYS_EN LCD_ON BIAS
#define WRITE_DA "[101 000100 1011 0101]" /* D and A to address 4 */
#define HEALTHY START WRITE_DA
#define HEALTHY_RAM "0000DA00000000000000000000000000"

/* Writes $SCRATCH/in.csv as Saleae Logic 2 would, with the first `channels` channels. */
void record(const char *script, int channels);

/* The JSON report of a replay that must exit with 0. The arguments are split by the shell, in
 * $SCRATCH. */
json_t *replayed(const char *arguments);

/* Runs a shell command in $SCRATCH, which must succeed. */
void prepare(const char *command);

/* The report must be that of HEALTHY. */
void assert_healthy(json_t *report, const char *what);

/* The replay must exit with 2, and say this. */
void assert_refused(const char *arguments, const char *words);

/* The rules of the findings that are warnings or worse, in order, with spaces between. */
const char *troubles_in(json_t *report);

json_t *first_finding(json_t *report);

/* In seconds, if the run leaves some RAM unwritten. It is 525 us for HEALTHY. */
double first_dots_at(json_t *report);

/* From the object "capture". */
double capture_figure(json_t *report, const char *key);
const char *channel_of(json_t *report, const char *pin);

#endif
