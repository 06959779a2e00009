/* The Verilated core's ports, and how they are read into RtlOutputs. C++, for rtl_shim.cpp. */
#ifndef ENGINE_RTL_PORTS_H
#define ENGINE_RTL_PORTS_H

#include "engine/rtl_shim.h"

#include "Vcore___024root.h"

namespace {

/* The ports themselves: Vcore has only references to them, which cost a second load each. */
using Ports = Vcore___024root;

/* These call visit(copy, port) while it is true: for the outputs of the serial interface, for the
 * pins and the half slot, and for all. */
template <class Visit> bool all_serial_outputs(RtlOutputs &out, const Ports &top, Visit visit) {
    return visit(out.data_oe, top.o_data_oe) && visit(out.data, top.o_data) &&
           visit(out.serial_state, top.o_serial_state);
}

template <class Visit> bool all_timed_outputs(RtlOutputs &out, const Ports &top, Visit visit) {
    return visit(out.seg_msb, top.o_seg_msb) && visit(out.seg_lsb, top.o_seg_lsb) &&
           visit(out.com_msb, top.o_com_msb) && visit(out.com_lsb, top.o_com_lsb) &&
           visit(out.half_slot, top.o_half_slot) && visit(out.data_oe, top.o_data_oe) &&
           visit(out.data, top.o_data) && visit(out.irq_oe, top.o_irq_oe) &&
           visit(out.bz, top.o_bz) && visit(out.bz_n, top.o_bz_n);
}

template <class Visit> bool all_outputs(RtlOutputs &out, const Ports &top, Visit visit) {
    return all_timed_outputs(out, top, visit) && visit(out.ram[0], top.o_ram[0]) &&
           visit(out.ram[1], top.o_ram[1]) && visit(out.ram[2], top.o_ram[2]) &&
           visit(out.ram[3], top.o_ram[3]) && visit(out.settings, top.o_settings) &&
           visit(out.third_bias, top.o_third_bias) && visit(out.serial_state, top.o_serial_state) &&
           visit(out.osco_en, top.o_osco_en);
}

constexpr auto SAME = [](auto copy, auto port) { return copy == port; };

constexpr auto TAKE = [](auto &copy, auto port) {
    copy = port;
    return true;
};

/* Returns whether any had changed. */
inline bool take_outputs(RtlOutputs &out, const Ports &top) {
    return !all_outputs(out, top, SAME) && all_outputs(out, top, TAKE);
}

} // namespace

#endif
