// Clock selection and the prescalers. Nothing but power-on clears them.
`default_nettype none

module lcd1621_clocks (
    input  wire       i_clk,
    input  wire       i_rst,

    // Straps
    input  wire       i_has_osci,
    input  wire       i_short_slot,

    // Settings
    input  wire       i_sys_en,
    input  wire       i_on_xtal,
    input  wire       i_on_ext,

    input  wire       i_rc_tick,
    input  wire       i_osci_tick,

    output wire       o_running,
    output wire       o_base_tick,   // 32 kHz
    output reg  [6:0] o_base_count,  // bit 6 is the half of the slot
    output wire       o_slot_end
);

  reg [2:0] by_eight;

  wire source_tick = i_on_xtal || i_on_ext ? i_osci_tick && i_has_osci : i_rc_tick;
  wire tick        = o_running && source_tick;

  // A short half slot skips counts 48 to 63. That is a whole period of both tones, and the one part
  // with short slots has no time base, so one counter serves all three.
  wire half_end = &o_base_count[3:0] && o_base_count[5] && (o_base_count[4] || i_short_slot);

  assign o_running   = i_sys_en || i_on_ext;
  assign o_base_tick = tick && (i_on_xtal || &by_eight);
  assign o_slot_end  = o_base_tick && half_end && o_base_count[6];

  always @(posedge i_clk)
    if (i_rst) begin
      by_eight     <= 3'd0;
      o_base_count <= 7'd0;
    end else begin
      if (tick && !i_on_xtal) by_eight <= by_eight + 3'd1;
      if (o_base_tick) o_base_count <= half_end ? {!o_base_count[6], 6'd0} : o_base_count + 7'd1;
    end

endmodule

`default_nettype wire
