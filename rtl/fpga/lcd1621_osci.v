// The ticks of XTAL and EXT. They come from OSCI while it has edges, and are made here while it is
// silent, as it is on every board that gave the real chip a bare crystal.
`default_nettype none

module lcd1621_osci #(
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire i_clk,
    input  wire i_rst,
    input  wire i_on_xtal,
    input  wire i_osci_rise,
    output wire o_tick
);

  wire xtal_tick, ext_tick;

  lcd1621_tick #(.CLK_HZ(CLK_HZ), .TICK_HZ(32_768)) xtal (
      .i_clk(i_clk), .i_rst(i_rst), .o_tick(xtal_tick)
  );

  lcd1621_tick #(.CLK_HZ(CLK_HZ), .TICK_HZ(256_000)) ext (
      .i_clk(i_clk), .i_rst(i_rst), .o_tick(ext_tick)
  );

  // Silent is 32 periods of the crystal, about 1 ms, with no rise.
  reg [5:0] quiet;
  wire      silent = quiet[5];

  always @(posedge i_clk)
    if (i_rst) quiet <= 6'd32;
    else if (i_osci_rise) quiet <= 6'd0;
    else if (xtal_tick && !silent) quiet <= quiet + 6'd1;

  assign o_tick = i_osci_rise || silent && (i_on_xtal ? xtal_tick : ext_tick);

endmodule

`default_nettype wire
