#include "engine/rtl_shim.h"

#include "Vcore.h"
#include "Vcore__Syms.h"
#include "Vcore___024root.h"

#include <cstring>
#include <exception>

namespace {

/* Left alone, a context starts a thread for each processor. */
struct LoneContext : VerilatedContext {
    LoneContext() {
        threads(1);
    }
};

/* The ports themselves: Vcore has only references to them, which cost a second load each. */
using Ports = Vcore___024root;

void load_inputs(Ports &top, const RtlInputs &in) {
    top.i_load ^= 1;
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

/* These call visit(copy, port) while it is true: for the outputs that ticks change, and the rest.
 */
template <class Visit> bool all_timed_outputs(RtlOutputs &out, const Ports &top, Visit visit) {
    return visit(out.seg_msb, top.o_seg_msb) && visit(out.seg_lsb, top.o_seg_lsb) &&
           visit(out.com_msb, top.o_com_msb) && visit(out.com_lsb, top.o_com_lsb) &&
           visit(out.half_slot, top.o_half_slot) && visit(out.data_oe, top.o_data_oe) &&
           visit(out.data, top.o_data) && visit(out.irq_oe, top.o_irq_oe) &&
           visit(out.bz, top.o_bz) && visit(out.bz_n, top.o_bz_n);
}

template <class Visit> bool all_other_outputs(RtlOutputs &out, const Ports &top, Visit visit) {
    return visit(out.ram[0], top.o_ram[0]) && visit(out.ram[1], top.o_ram[1]) &&
           visit(out.ram[2], top.o_ram[2]) && visit(out.ram[3], top.o_ram[3]) &&
           visit(out.settings, top.o_settings) && visit(out.third_bias, top.o_third_bias) &&
           visit(out.serial_state, top.o_serial_state) && visit(out.osco_en, top.o_osco_en);
}

} // namespace

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the context must be made first
struct RtlCore {
    LoneContext context;
    Vcore top{&context};
    RtlInputs loaded{};
    unsigned char marked[sizeof(Vcore__Syms)]{};

    RtlCore() {
        top.i_step = top.i_load = 0;
        top.eval(); /* the first call only settles, and sees no edge */
    }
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

/* Every module's variables lie within the symbol table, inlined or not. No register is named here,
 * so none can be forgotten. */
static const void *whole_design(const RtlCore *core) {
    return core->top.rootp->vlSymsp;
}

void rtl_core_mark(RtlCore *core) {
    std::memcpy(core->marked, whole_design(core), sizeof core->marked);
}

bool rtl_core_is_at_mark(const RtlCore *core) {
    return std::memcmp(core->marked, whole_design(core), sizeof core->marked) == 0;
}

uint64_t rtl_core_clock(RtlCore *core, const RtlInputs *inputs, uint64_t most,
                        RtlOutputs *outputs) {
    Ports &top = *core->top.rootp;
    if (std::memcmp(&core->loaded, inputs, sizeof *inputs) != 0) {
        core->loaded = *inputs;
        load_inputs(top, *inputs);
    }
    RtlOutputs seen = *outputs; /* a copy that eval() cannot reach stays in registers */
    auto same = [](auto copy, auto port) { return copy == port; };
    uint64_t clocks = 0;
    bool unchanged = true;
    for (; unchanged && clocks < most; clocks++) {
        top.i_step ^= 1;
        core->top.eval();
        unchanged = all_timed_outputs(seen, top, same);
    }
    if (unchanged && all_other_outputs(seen, top, same))
        return 0;
    auto take = [](auto &copy, auto port) {
        copy = port;
        return true;
    };
    all_timed_outputs(*outputs, top, take);
    all_other_outputs(*outputs, top, take);
    return clocks;
}
