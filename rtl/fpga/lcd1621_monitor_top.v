// Listens on the bus, beside a real chip or in its place, and reports the display over a UART for
// `lcd1621 monitor`. It drives no bus pin. Reads change neither RAM nor settings, so it needs no /RD.
`default_nettype none

module lcd1621_monitor_top #(
    parameter [127:0] PART   = "cms1621",
    parameter integer CLK_HZ = 12_000_000,
    parameter integer BAUD   = 115_200,
    parameter [127:0] PRESET = 0           // command bytes taken at power-on, such as 'h29_01_03
) (
    input  wire i_clk,

    input  wire i_cs_n,
    input  wire i_wr_n,
    input  wire i_data,

    output wire o_tx
);

  wire [127:0] ram;
  wire [15:0]  settings;
  wire [7:0]   dropped;
  wire [12:0]  unused_pins;
  wire [71:0]  unused_levels;

  lcd1621_fpga #(
      .PART  (PART),
      .CLK_HZ(CLK_HZ),
      .PRESET(PRESET)
  ) chip (
      .i_clk       (i_clk),
      .i_rst       (1'b0),
      .i_cs_n      (i_cs_n),
      .i_wr_n      (i_wr_n),
      .i_rd_n      (1'b1),
      .i_data      (i_data),
      .i_osci      (1'b0),
      .o_ram       (ram),
      .o_settings  (settings),
      .o_dropped   (dropped),
      .o_data      (unused_pins[0]),
      .o_data_oe   (unused_pins[1]),
      .o_irq_n     (unused_pins[2]),
      .o_bz        (unused_pins[3]),
      .o_bz_n      (unused_pins[4]),
      .o_osco      (unused_pins[5]),
      .o_third_bias(unused_pins[6]),
      .o_frame     (unused_pins[7]),
      .o_irq_oe    (unused_pins[8]),
      .o_ready     (unused_pins[9]),
      .o_half_slot (unused_pins[12:10]),
      .o_com_msb   (unused_levels[3:0]),
      .o_com_lsb   (unused_levels[7:4]),
      .o_seg_msb   (unused_levels[39:8]),
      .o_seg_lsb   (unused_levels[71:40])
  );

  lcd1621_report_port #(.PART(PART), .CLK_HZ(CLK_HZ), .BAUD(BAUD)) port (
      .i_clk(i_clk), .i_ram(ram), .i_settings(settings), .i_status({4'd0, dropped, 24'd0}),
      .o_tx(o_tx)
  );

endmodule

`default_nettype wire
