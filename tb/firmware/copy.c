/* Shows "72", then reads both digits back and shows them again: "7272". */
#include "bus.h"

uint8_t two = 0x3E; /* in .data, which the file holds after the code */

int main(void) {
    light_up();
    write_byte(0, two);
    write_byte(2, 0x70);
    write_byte(4, read_byte(0));
    write_byte(6, read_byte(2));
}
