#include "output/wave/inner_shim.h"

#include "Vinner.h"
#include "verilated_syms.h"

#include <algorithm>
#include <cstring>
#include <exception>
#include <string>
#include <vector>

namespace {

struct Net {
    std::string scope, name;
    unsigned width, low_bit;
    const void *data;
    size_t size; /* in bytes; more than 8 stands for 32-bit words */
};

/* With one thread, which must be said before a model joins. */
VerilatedContext *alone(VerilatedContext &context) {
    context.threads(1);
    return &context;
}

void add_nets(std::vector<Net> &nets, const std::string &scope, const VerilatedVar &variable) {
    auto width = static_cast<unsigned>(variable.elements(0));
    int words = variable.udims() ? variable.elements(1) : 1;
    size_t size = variable.entSize();
    for (int word = 0; word < words; word++) {
        std::string name = variable.name();
        if (variable.udims())
            name += "_" + std::to_string(variable.low(1) + word);
        const char *data = static_cast<const char *>(variable.datap());
        for (unsigned low = 0; low < width; low += 64)
            nets.push_back({scope, name, std::min(width - low, 64U), low,
                            data + static_cast<size_t>(word) * size + low / 8, size});
    }
}

template <class Word> uint64_t word_at(const void *data, size_t index) {
    return static_cast<const Word *>(data)[index];
}

} // namespace

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the context must be made first
struct InnerCore {
    VerilatedContext context;
    Vinner top{alone(context)};
    std::vector<Net> nets;

    InnerCore() {
        for (const auto &[path, scope] : *context.scopeNameMap()) {
            const char *core = std::strstr(path, "lcd1621_core");
            if (!core || !scope->varsp())
                continue;
            for (const auto &[name, variable] : *scope->varsp()) {
                /* The clock is high whenever the signals are read. */
                if (!variable.isParam() && variable.udims() <= 1 && std::strcmp(name, "i_clk") != 0)
                    add_nets(nets, core + std::strlen("lcd1621_core"), variable);
            }
        }
    }
};

InnerCore *inner_core_open(void) {
    try {
        return new InnerCore;
    } catch (const std::exception &) {
        return nullptr;
    }
}

void inner_core_close(InnerCore *core) {
    if (core)
        Verilated::threadContextp(&core->context);
    delete core;
}

void inner_core_clock(InnerCore *core, const RtlInputs *inputs) {
    Vinner &top = core->top;
    top.i_rst = inputs->rst;
    top.i_part = inputs->part & 7; /* the die */
    top.i_lqfp44 = inputs->lqfp44;
    top.i_cs_n = inputs->cs_n;
    top.i_wr_n = inputs->wr_n;
    top.i_rd_n = inputs->rd_n;
    top.i_data = inputs->data;
    top.i_rc_tick = inputs->rc_tick;
    top.i_osci_tick = inputs->osci_tick;
    for (bool level : {false, true}) {
        top.i_clk = level;
        top.eval();
    }
}

size_t inner_core_net_count(const InnerCore *core) {
    return core->nets.size();
}

InnerNet inner_core_net(const InnerCore *core, size_t index) {
    const Net &net = core->nets[index];
    return {net.scope.c_str(), net.name.c_str(), net.width, net.low_bit};
}

uint64_t inner_core_value(const InnerCore *core, size_t index) {
    const Net &net = core->nets[index];
    switch (net.size) {
    case sizeof(CData):
        return word_at<CData>(net.data, 0);
    case sizeof(SData):
        return word_at<SData>(net.data, 0);
    case sizeof(QData):
        return word_at<QData>(net.data, 0);
    default:
        return word_at<IData>(net.data, 0) |
               (net.width > 32 ? word_at<IData>(net.data, 1) << 32 : 0);
    }
}
