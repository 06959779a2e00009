/* The name that Arduino.h had before 1.0. */
#include "Arduino.h"
