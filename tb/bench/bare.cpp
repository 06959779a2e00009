/* The yardstick of cosim_vs_bare: the same Verilated core with its LCD on, clocked once a tick and
 * never looked at until the end. The argument is the number of ticks. */
#include "Vcore.h"

#include <cstdio>
#include <cstdlib>

namespace {

void step(Vcore &top) {
    top.i_step ^= 1;
    top.eval();
}

void load_and_step(Vcore &top) {
    top.i_load ^= 1;
    step(top);
}

void send(Vcore &top, const char *bits) {
    top.i_cs_n = 0;
    for (; *bits; bits++) {
        top.i_data = *bits == '1';
        top.i_wr_n = 0;
        load_and_step(top);
        top.i_wr_n = 1;
        load_and_step(top);
    }
    top.i_cs_n = 1;
    load_and_step(top);
}

} // namespace

int main(int argc, char **argv) {
    const unsigned long ticks = argc == 2 ? std::strtoul(argv[1], nullptr, 10) : 0;
    VerilatedContext context;
    context.threads(1);
    Vcore top{&context};
    top.eval();
    top.i_cs_n = top.i_wr_n = top.i_rd_n = top.i_rst = 1;
    load_and_step(top);
    top.i_rst = 0;
    send(top, "100"
              "000000010"   // SYS EN
              "000000110"); // LCD ON

    top.i_rc_tick = 1;
    top.i_load ^= 1;
    for (unsigned long tick = 0; tick < ticks; tick++)
        step(top);

    if (ticks && top.o_half_slot == ticks / 512 % 8 && top.o_com_msb)
        return 0;
    std::fputs("bare: the scan did not follow the ticks\n", stderr);
    return 1;
}
