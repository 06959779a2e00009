/* Clocks the core without Verilator's scheduler, which costs as much as the logic, and hides from
 * the compiler what does not change. C++, for rtl_shim.cpp; the model must have been through
 * open-up.sh. */
#ifndef ENGINE_DIRECT_CLOCK_H
#define ENGINE_DIRECT_CLOCK_H

#include "engine/rtl_ports.h"

#include <array>
#include <type_traits>
#include <utility>

void Vcore___024root___eval_stl(Vcore___024root *top); // NOLINT(bugprone-reserved-identifier)
void Vcore___024root___eval_nba(Vcore___024root *top); // NOLINT(bugprone-reserved-identifier)

/* Marked as used, or the compiler would pass RtlInputs field by field. */
#define FLATTEN __attribute__((flatten, noinline, used, hot))

namespace {

static_assert(std::is_same_v<decltype(Ports::__VnbaTriggered), VlTriggerVec<2>>,
              "the core must have one clock edge, and no asynchronous reset");

/* A vector of triggers changed its interface after 5.006. */
template <class Triggers>
auto set_trigger(Triggers &all, unsigned event) -> decltype(all.set(0, true)) {
    all.set(event, true);
}

template <class Triggers>
auto set_trigger(Triggers &all, unsigned event) -> decltype(void(all.at(0))) {
    all.at(event) = true;
}

__attribute__((always_inline)) inline void copy_registers(Ports &to, const Ports &from) {
#define REGISTER(name) to.name = from.name;
#include "registers.def"
#undef REGISTER
}

inline void set_inputs(Ports &top, const RtlInputs &in) {
    top.stepper__DOT__part = in.part;
    top.stepper__DOT__lqfp44 = in.lqfp44;
    top.stepper__DOT__rst = in.rst;
    top.stepper__DOT__rc_tick = in.rc_tick;
    top.stepper__DOT__osci_tick = in.osci_tick;
    top.stepper__DOT__cs_n = in.cs_n;
    top.stepper__DOT__wr_n = in.wr_n;
    top.stepper__DOT__rd_n = in.rd_n;
    top.stepper__DOT__data = in.data;
}

/* The design as a local variable, settled on new inputs. Only its registers outlive a call, so the
 * compiler leaves out every wire that the call does not read. */
union Scratch {
    Ports top;

    Scratch(const Ports &kept, const RtlInputs &in) {
        const_cast<Vcore__Syms *&>(top.vlSymsp) = kept.vlSymsp;
        copy_registers(top, kept);
        set_inputs(top, in);
        top.__VstlTriggered.clear();
        set_trigger(top.__VstlTriggered, 0);
        Vcore___024root___eval_stl(&top);
    }

    ~Scratch() {
    }

    __attribute__((always_inline)) void step() {
        enum { STEP_EVENT = 1 };
        top.__VnbaTriggered.clear();
        set_trigger(top.__VnbaTriggered, STEP_EVENT);
        Vcore___024root___eval_nba(&top);
    }

    __attribute__((always_inline)) void keep(Ports &kept) {
        set_inputs(top, {}); /* each call brings its own, and zeros cost least to store */
        copy_registers(kept, top);
    }
};

FLATTEN uint64_t clock_once(Ports &kept, const RtlInputs &in, RtlOutputs &out) {
    Scratch scratch(kept, in);
    scratch.step();
    scratch.keep(kept);
    return take_outputs(out, scratch.top);
}

/* The first clock stands apart. The compiler then sees that the later ones have no pin edge, and
 * lifts the logic of the bus out of the loop. */
FLATTEN uint64_t clock_until_change(Ports &kept, const RtlInputs &in, uint64_t most,
                                    RtlOutputs &out) {
    RtlInputs known = in;
    known.rst = false; /* it is already, but the compiler cannot know that */
    Scratch scratch(kept, known);
    RtlOutputs seen = out;
    uint64_t clocks = 0;
    auto goes_on = [&] {
        scratch.step();
        return ++clocks < most && all_timed_outputs(seen, scratch.top, SAME);
    };
    if (goes_on()) {
        while (goes_on()) {
        }
    }
    scratch.keep(kept);
    return take_outputs(out, scratch.top) ? clocks : 0;
}

/* They are so already, but the compiler cannot know that. */
inline RtlInputs while_writing(RtlInputs in) {
    in.rst = in.cs_n = false;
    in.rd_n = true;
    return in;
}

FLATTEN uint64_t clock_nibble(Ports &kept, const RtlInputs &in, RtlOutputs &out) {
    Scratch scratch(kept, while_writing(in));
    if (scratch.top.o_obeys)
        return clock_once(kept, in, out);
    if (scratch.top.o_base_tick)
        return clock_once(kept, in, out);
    scratch.step();
    scratch.keep(kept);
    return take_outputs(out, scratch.top);
}

/* Nine in ten clocks of a transfer are quiet, as stepper.v has it. All registers take such a clock,
 * but only the serial outputs are worked out. A quarter of the rest would go on the straps, so each
 * part has a function of its own. */
template <uint8_t PART>
FLATTEN uint64_t clock_while_writing(Ports &kept, const RtlInputs &in, RtlOutputs &out) {
    RtlInputs known = while_writing(in);
    known.part = PART;
    Scratch scratch(kept, known);
    /* One by one, or the compiler tests them as one word, and forgets that each is low. */
    if (scratch.top.o_writes)
        return clock_nibble(kept, in, out);
    if (scratch.top.o_obeys)
        return clock_once(kept, in, out);
    if (scratch.top.o_base_tick)
        return clock_once(kept, in, out);
    scratch.step();
    scratch.keep(kept);
    return !all_serial_outputs(out, scratch.top, SAME) &&
           all_serial_outputs(out, scratch.top, TAKE);
}

template <uint8_t... PARTS> constexpr auto for_each_part(std::integer_sequence<uint8_t, PARTS...>) {
    return std::array{&clock_while_writing<PARTS>...};
}

constexpr auto CLOCK_WHILE_WRITING = for_each_part(std::make_integer_sequence<uint8_t, 16>());

inline uint64_t give_clocks(Vcore &model, const RtlInputs &in, uint64_t most, RtlOutputs &out) {
    Ports &kept = *model.rootp;
    if (most > 1 && !in.rst)
        return clock_until_change(kept, in, most, out);
    if (in.rst || in.cs_n || !in.rd_n)
        return clock_once(kept, in, out);
    return CLOCK_WHILE_WRITING[in.part % CLOCK_WHILE_WRITING.size()](kept, in, out);
}

} // namespace

#endif
