#include "base/macros.h"
#include "engine/rtl_ports.h"

#include "Vcore.h"
#include "Vcore__Syms.h"

#include <cstring>
#include <exception>

#if __has_include("registers.def")
#include "engine/direct_clock.h"
#else

namespace {

uint64_t give_clocks(Vcore &model, const RtlInputs &in, uint64_t most, RtlOutputs &out) {
    Ports &top = *model.rootp;
    top.i_part = in.part;
    top.i_lqfp44 = in.lqfp44;
    top.i_rst = in.rst;
    top.i_rc_tick = in.rc_tick;
    top.i_osci_tick = in.osci_tick;
    top.i_cs_n = in.cs_n;
    top.i_wr_n = in.wr_n;
    top.i_rd_n = in.rd_n;
    top.i_data = in.data;
    top.i_load ^= 1;
    uint64_t clocks = 0;
    do {
        top.i_step ^= 1;
        model.eval();
    } while (++clocks < most && !in.rst && all_timed_outputs(out, top, SAME));
    return take_outputs(out, top) ? clocks : 0;
}

} // namespace

#endif

namespace {

/* Left alone, a context starts a thread for each processor. */
struct LoneContext : VerilatedContext {
    LoneContext() {
        threads(1);
    }
};

} // namespace

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the context must be made first
struct RtlCore {
    LoneContext context;
    Vcore top{&context};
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

HOT uint64_t rtl_core_clock(RtlCore *core, const RtlInputs *inputs, uint64_t most,
                            RtlOutputs *outputs) {
    return give_clocks(core->top, *inputs, most, *outputs);
}
