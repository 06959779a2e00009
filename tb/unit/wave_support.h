/* Waveforms, read back through GTKWave's vcd2fst and fst2vcd. Files are named within $SCRATCH. */
#ifndef TB_UNIT_WAVE_SUPPORT_H
#define TB_UNIT_WAVE_SUPPORT_H

#include "support.h"

/* Plays this vector text with $SCRATCH as the working folder. */
Ran play_in_scratch(const char *vector, const char *options);

/* Likewise, and it must pass. */
Ran play_passing(const char *vector, const char *options);

/* Every value in the file, a line each and in a fixed order: "lcd1621.cs_n 5 0", with the time in
 * microseconds. The last line is "~end TIME". */
const char *wave_listing(const char *file);

/* One signal of the scope lcd1621, such as "0=1|5=0|140=1". Empty if there is no such signal. */
const char *wave_history(const char *file, const char *signal);

/* Likewise without the times: "1|0|1". */
const char *wave_values(const char *file, const char *signal);

#endif
