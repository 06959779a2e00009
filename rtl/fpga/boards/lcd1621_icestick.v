// The iCEstick, which has too few pins for glass.
`default_nettype none

module lcd1621_icestick #(
    parameter [127:0] PART   = "cms1621",
    parameter [127:0] PRESET = 0
) (
    input  wire i_clk, i_rst_n, i_test_n, i_rx,
    output wire o_ready, o_led, o_tx,
    input  wire i_cs_n, i_wr_n, i_data
);

  localparam integer CLK_HZ = 48_000_000;

  wire clk, locked;

  lcd1621_ice40_pll #(.CLK_HZ(CLK_HZ)) pll (.i_clk(i_clk), .o_clk(clk), .o_locked(locked));

  lcd1621_listener #(.PART(PART), .PRESET(PRESET), .CLK_HZ(CLK_HZ)) listener (
      .i_clk(clk), .i_rst_n(i_rst_n && locked), .i_test_n(i_test_n), .o_ready(o_ready),
      .o_led(o_led), .i_rx(i_rx), .o_tx(o_tx), .i_cs_n(i_cs_n), .i_wr_n(i_wr_n), .i_data(i_data)
  );

endmodule

`default_nettype wire
