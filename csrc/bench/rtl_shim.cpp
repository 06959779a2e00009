#include "bench/rtl_shim.h"

#include "Vcore.h"

#include <exception>

namespace {

/* Left alone, a context starts a thread for each processor. */
struct LoneContext : VerilatedContext {
    LoneContext() {
        threads(1);
    }
};

void set_inputs(Vcore &top, const RtlInputs &in) {
    top.i_part = in.part;
    top.i_lqfp44 = in.lqfp44;
    top.i_rst = in.rst;
    top.i_rc_tick = in.rc_tick;
    top.i_osci_tick = in.osci_tick;
    top.i_cs_n = in.cs_n;
    top.i_wr_n = in.wr_n;
    top.i_rd_n = in.rd_n;
    top.i_data = in.data;
}

/* Calls visit(copy, port) for each output. */
template <class Visit> void each_output(RtlOutputs &out, const Vcore &top, Visit visit) {
    visit(out.ram[0], top.o_ram[0]);
    visit(out.ram[1], top.o_ram[1]);
    visit(out.ram[2], top.o_ram[2]);
    visit(out.ram[3], top.o_ram[3]);
    visit(out.seg_msb, top.o_seg_msb);
    visit(out.seg_lsb, top.o_seg_lsb);
    visit(out.settings, top.o_settings);
    visit(out.com_msb, top.o_com_msb);
    visit(out.com_lsb, top.o_com_lsb);
    visit(out.third_bias, top.o_third_bias);
    visit(out.half_slot, top.o_half_slot);
    visit(out.serial_state, top.o_serial_state);
    visit(out.data, top.o_data);
    visit(out.data_oe, top.o_data_oe);
    visit(out.irq_oe, top.o_irq_oe);
    visit(out.bz, top.o_bz);
    visit(out.bz_n, top.o_bz_n);
    visit(out.osco_en, top.o_osco_en);
}

} // namespace

struct RtlCore {
    LoneContext context;
    Vcore top{&context};
};

RtlCore *rtl_core_open(void) {
    try {
        return new RtlCore;
    } catch (const std::exception &) {
        return nullptr;
    }
}

void rtl_core_close(RtlCore *core) {
    if (!core)
        return;
    /* Verilator reaches the context through a thread's own pointer, which may be another chip's. */
    Verilated::threadContextp(&core->context);
    delete core;
}

uint64_t rtl_core_clock(RtlCore *core, const RtlInputs *inputs, uint64_t most,
                        RtlOutputs *outputs) {
    Vcore &top = core->top;
    set_inputs(top, *inputs);
    for (uint64_t clock = 1; clock <= most; clock++) {
        top.i_clk = 0;
        top.eval();
        top.i_clk = 1;
        top.eval();
        bool same = true;
        each_output(*outputs, top, [&](auto copy, auto port) { same = same && copy == port; });
        if (!same) {
            each_output(*outputs, top, [](auto &copy, auto port) { copy = port; });
            return clock;
        }
    }
    return 0;
}
