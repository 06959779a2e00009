/* Holds the decoder to the engines. Reports and checks rest on what it decodes, so each decoded
 * field is played back, and must leave the RAM, settings and serial state that the engine has. */
#ifndef BENCH_ECHO_H
#define BENCH_ECHO_H

#include "bench/events.h"
#include "engine/engine.h"

typedef struct Echo Echo;

/* `chip` is an engine's state just after power-on, and is borrowed. Null if memory runs out. */
Echo *echo_open(const Board *board, const lcd1621_state *chip);
void echo_close(Echo *echo);

/* Each event of the decoder, once the engine has taken its edge. */
void echo_take(Echo *echo, const BusEvent *event);

/* After a pin edge. If the two have just begun to differ, the mismatch's text says how. */
bool echo_agrees(Echo *echo, Mismatch *mismatch);

/* Whether they differed at the last such call. */
bool echo_differs(const Echo *echo);

#endif
