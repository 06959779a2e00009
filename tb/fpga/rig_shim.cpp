#include "rig_shim.h"

#include "Vrig.h"

#include <memory>

static VerilatedContext *context;
static std::unique_ptr<Vrig> rig;

void rig_power_on(RigOutputs *outputs) {
    if (!context) {
        context = new VerilatedContext;
        context->threads(1);
        /* What the RTL gives no initial value starts at random, which tests the power-on reset. */
        context->randReset(2);
        context->randSeed(1621);
    }
    Verilated::threadContextp(context);
    rig.reset();
    rig = std::make_unique<Vrig>(context);
    rig->i_clk = 0;
    rig_set_controls(RigControls{});
    rig->eval();
    *outputs = RigOutputs{};
    outputs->clk_hz = rig->o_clk_hz;
    outputs->baud = rig->o_baud;
    outputs->segs = rig->o_segs;
    outputs->has_preset = rig->o_has_preset;
    outputs->ready = rig->o_ready;
    outputs->part = rig->o_part;
    outputs->is_pwm = rig->o_is_pwm;
    outputs->has_insides = rig->o_has_insides;
}

void rig_set_controls(RigControls controls) {
    rig->i_rx = !controls.rx_low;
    rig->i_rst_n = !controls.reset;
    rig->i_test_n = !controls.test;
    rig->i_dim_n = !controls.dim;
}

void rig_clock(uint8_t bus, bool osci, RigOutputs *outputs) {
    rig->i_bus = bus;
    rig->i_osci = osci;
    rig->i_clk = 0;
    rig->eval();
    rig->i_clk = 1;
    rig->eval();
    outputs->data = rig->o_data;
    outputs->data_driven = rig->o_data_driven;
    outputs->data_oe = rig->o_data_oe;
    outputs->irq_n = rig->o_irq_n;
    outputs->irq_driven = rig->o_irq_driven;
    outputs->bz = rig->o_bz;
    outputs->bz_n = rig->o_bz_n;
    outputs->osco = rig->o_osco;
    outputs->tx = rig->o_tx;
    outputs->ready = rig->o_ready;
    outputs->led = rig->o_led;
    outputs->frame = rig->o_frame;
    outputs->com = rig->o_com;
    outputs->com_driven = rig->o_com_driven;
    outputs->seg = rig->o_seg;
    outputs->settings = rig->o_settings;
    for (unsigned k = 0; k < 4; k++)
        outputs->ram[k] = rig->o_ram[k];
}
