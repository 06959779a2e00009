// BZ and /BZ are never both high, and /IRQ is low only when enabled. This needs no reset.
`default_nettype none

module outputs_property (
    input  wire       i_has_irq,
    input  wire       i_irq_en,
    input  wire       i_wdt_mode,
    input  wire       i_timer_mode,
    input  wire       i_bz,
    input  wire       i_bz_n,
    input  wire       i_irq_oe,
    input  wire       i_timed_out,

    output wire       o_holds,
    output wire [4:0] o_witnessed
);

  wire irq_allowed = i_has_irq && i_irq_en && (i_wdt_mode || i_timer_mode);

  assign o_holds = !(i_bz && i_bz_n) && (!i_irq_oe || irq_allowed);

  assign o_witnessed = {
    i_bz, i_bz_n, i_irq_oe && i_timer_mode, i_irq_oe && i_wdt_mode,
    i_timed_out && i_wdt_mode && !i_irq_en
  };

endmodule

`default_nettype wire
