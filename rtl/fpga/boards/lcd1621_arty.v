// The Digilent Arty A7 (Artix-7), on its own 100 MHz.
`default_nettype none

module lcd1621_arty #(
    parameter [127:0] PART     = "cms1621",
    parameter [127:0] PADS     = "pwm",
    parameter [127:0] PRESET   = 0,
    parameter integer CONTRAST = 16
) (
    input  wire        i_clk, i_rst_n, i_test, i_dim, i_rx,
    output wire        o_ready, o_led, o_tx,
    input  wire        i_cs_n, i_wr_n, i_rd_n, i_data, i_osci,
    output wire        o_data, o_data_oe, o_irq_n, o_bz, o_bz_n, o_osco,
    output wire [3:0]  o_com,
    output wire [31:0] o_seg
);

  localparam integer CLK_HZ = 100_000_000;

  lcd1621_emulator #(
      .PART(PART), .PADS(PADS), .PRESET(PRESET), .CONTRAST(CONTRAST), .CLK_HZ(CLK_HZ)
  ) emulator (
      .i_clk(i_clk), .i_rst_n(i_rst_n), .i_test_n(!i_test), .i_dim_n(!i_dim),
      .o_ready(o_ready), .o_led(o_led), .i_rx(i_rx), .o_tx(o_tx),
      .i_cs_n(i_cs_n), .i_wr_n(i_wr_n), .i_rd_n(i_rd_n), .i_data(i_data), .i_osci(i_osci),
      .o_data(o_data), .o_data_oe(o_data_oe), .o_irq_n(o_irq_n), .o_bz(o_bz), .o_bz_n(o_bz_n),
      .o_osco(o_osco), .o_com(o_com), .o_seg(o_seg)
  );

endmodule

`default_nettype wire
