/* The older name. */
#include "../util/delay.h"
