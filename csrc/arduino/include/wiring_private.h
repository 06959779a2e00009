#ifndef WiringPrivate_h
#define WiringPrivate_h

#include "Arduino.h"

#ifndef sbi
#define sbi(reg, n) ((reg) |= _BV(n))
#endif

#ifndef cbi
#define cbi(reg, n) ((reg) &= ~_BV(n))
#endif

#endif
