// lcd1621_emulator for a board with few pins: it drives neither glass nor the bus, so it can also
// stand beside a real chip.
`default_nettype none

module lcd1621_listener #(
    parameter [127:0] PART   = "cms1621",
    parameter [127:0] PRESET = 0,
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire i_clk, i_rst_n, i_test_n, i_rx,
    output wire o_ready, o_led, o_tx,
    input  wire i_cs_n, i_wr_n, i_data
);

  wire [41:0] unused;

  lcd1621_emulator #(.PART(PART), .PRESET(PRESET), .CLK_HZ(CLK_HZ)) emulator (
      .i_clk(i_clk), .i_rst_n(i_rst_n), .i_test_n(i_test_n), .i_dim_n(1'b1),
      .o_ready(o_ready), .o_led(o_led), .i_rx(i_rx), .o_tx(o_tx),
      .i_cs_n(i_cs_n), .i_wr_n(i_wr_n), .i_rd_n(1'b1), .i_data(i_data), .i_osci(1'b0),
      .o_data(unused[0]), .o_data_oe(unused[1]), .o_irq_n(unused[2]), .o_bz(unused[3]),
      .o_bz_n(unused[4]), .o_osco(unused[5]), .o_com(unused[9:6]), .o_seg(unused[41:10])
  );

endmodule

`default_nettype wire
