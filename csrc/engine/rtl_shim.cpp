#include "engine/rtl_shim.h"

#include "Vcore.h"
#include "Vcore__Syms.h"
#include "Vcore___024root.h"

#include <cstring>
#include <exception>
#include <type_traits>

/* Verilator's scheduler costs as much as the core's logic, and hides from the compiler what does
 * not change. stepper.v has only two events, so the program's own build runs their logic directly.
 * That leans on the shape of the generated code, so it is for versions that have been tried. */
#if defined(CLOCK_DIRECTLY) && VERILATOR_VERSION_INTEGER <= 5032000
#define SKIPS_SCHEDULER 1
#define FLATTEN __attribute__((flatten, noinline))
void Vcore___024root___eval_nba(Vcore___024root *top);
#else
#define SKIPS_SCHEDULER 0
#define FLATTEN
#endif

namespace {

/* Left alone, a context starts a thread for each processor. */
struct LoneContext : VerilatedContext {
    LoneContext() {
        threads(1);
    }
};

/* The ports themselves: Vcore has only references to them, which cost a second load each. */
using Ports = Vcore___024root;

#if SKIPS_SCHEDULER

static_assert(std::is_same_v<decltype(Ports::__VnbaTriggered), VlTriggerVec<2>>,
              "the core must have one clock edge, and no asynchronous reset");

enum Event { LOAD, STEP };

/* A vector of triggers changed its interface after 5.006. */
template <class Triggers>
auto set_trigger(Triggers &all, Event event) -> decltype(all.set(0, true)) {
    all.set(event, true);
}

template <class Triggers>
auto set_trigger(Triggers &all, Event event) -> decltype(void(all.at(0))) {
    all.at(event) = true;
}

void run_event(Ports &top, Event event) {
    top.__VnbaTriggered.clear();
    set_trigger(top.__VnbaTriggered, event);
    Vcore___024root___eval_nba(&top);
}

void load(Ports &top) {
    run_event(top, LOAD);
}

void step(Vcore & /*model*/, Ports &top) {
    run_event(top, STEP);
}

/* It is low already, but the compiler cannot know that. */
void rule_out_reset(Ports &top) {
    top.stepper__DOT__rst = 0;
}

#else

void rule_out_reset(Ports & /*top*/) {
}

void load(Ports &top) {
    top.i_load ^= 1;
}

void step(Vcore &model, Ports &top) {
    top.i_step ^= 1;
    model.eval();
}

#endif

FLATTEN void load_and_step(Vcore &model, Ports &top, const RtlInputs &in) {
    top.i_part = in.part;
    top.i_lqfp44 = in.lqfp44;
    top.i_rst = in.rst;
    top.i_rc_tick = in.rc_tick;
    top.i_osci_tick = in.osci_tick;
    top.i_cs_n = in.cs_n;
    top.i_wr_n = in.wr_n;
    top.i_rd_n = in.rd_n;
    top.i_data = in.data;
    load(top);
    step(model, top);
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

constexpr auto SAME = [](auto copy, auto port) { return copy == port; };

/* The first clock stands apart. The compiler then sees that the later ones have no pin edge, and
 * lifts the logic of the bus out of the loop. */
FLATTEN uint64_t step_until_change(Vcore &model, Ports &top, uint64_t most, RtlOutputs seen) {
    rule_out_reset(top);
    uint64_t clocks = 0;
    auto goes_on = [&] {
        step(model, top);
        return ++clocks < most && all_timed_outputs(seen, top, SAME);
    };
    if (goes_on()) {
        while (goes_on()) {
        }
    }
    return clocks;
}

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

uint64_t rtl_core_clock(RtlCore *core, const RtlInputs *inputs, uint64_t most,
                        RtlOutputs *outputs) {
    Ports &top = *core->top.rootp;
    load_and_step(core->top, top, *inputs);
    uint64_t clocks = 1;
    if (most > 1 && !inputs->rst && all_timed_outputs(*outputs, top, SAME))
        clocks += step_until_change(core->top, top, most - 1, *outputs);
    if (all_timed_outputs(*outputs, top, SAME) && all_other_outputs(*outputs, top, SAME))
        return 0;
    auto take = [](auto &copy, auto port) {
        copy = port;
        return true;
    };
    all_timed_outputs(*outputs, top, take);
    all_other_outputs(*outputs, top, take);
    return clocks;
}
