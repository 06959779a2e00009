/* Shows 7, reads that digit's two nibbles back from the chip, and shows them as a number. */
#include "display.h"

unsigned read_back;

void run(void);

void run(void) {
    display_init();
    display_number(7, 0);
    read_back = display_read_nibble(0) * 100 + display_read_nibble(1);
    display_number(read_back, 0);
    for (;;)
        continue;
}
