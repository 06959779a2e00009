// A whole chip that drives real glass. docs/guides/glass-drive.md gives the circuits for its pads.
`default_nettype none

module lcd1621_glass_top #(
    parameter [127:0] PART     = "cms1621",
    parameter [127:0] PADS     = "pwm",       // or "tristate"
    parameter integer CLK_HZ   = 12_000_000,
    parameter [0:0]   LQFP44   = 1'b0,
    parameter [127:0] PRESET   = 0,           // command bytes taken at power-on, such as 'h29_01_03
    parameter integer CONTRAST = 16           // VLCD in sixteenths of the pads' supply; PWM only
) (
    input  wire        i_clk,

    input  wire        i_cs_n,
    input  wire        i_wr_n,
    input  wire        i_rd_n,
    input  wire        i_data,
    output wire        o_data,
    output wire        o_data_oe,
    output wire        o_irq_n,
    output wire        o_bz,
    output wire        o_bz_n,
    input  wire        i_osci,
    output wire        o_osco,

    output wire [3:0]  o_com,
    output wire [31:0] o_seg
);

  generate
    if (CONTRAST < 1 || CONTRAST > 16) begin : wrong_contrast
      lcd1621_CONTRAST_must_be_from_1_to_16 stop ();
    end
  endgenerate

  wire [3:0]   com_msb, com_lsb;
  wire [31:0]  seg_msb, unused_seg_lsb;
  wire [2:0]   half_slot;
  wire         third_bias;
  wire [127:0] unused_ram;
  wire [15:0]  unused_settings;
  wire [7:0]   unused_dropped;
  wire         unused_frame, unused_irq_oe, unused_ready;

  lcd1621_fpga #(
      .PART  (PART),
      .LQFP44(LQFP44),
      .CLK_HZ(CLK_HZ),
      .PRESET(PRESET)
  ) chip (
      .i_clk       (i_clk),
      .i_rst       (1'b0),
      .i_cs_n      (i_cs_n),
      .i_wr_n      (i_wr_n),
      .i_rd_n      (i_rd_n),
      .i_data      (i_data),
      .o_data      (o_data),
      .o_data_oe   (o_data_oe),
      .o_irq_n     (o_irq_n),
      .o_bz        (o_bz),
      .o_bz_n      (o_bz_n),
      .i_osci      (i_osci),
      .o_osco      (o_osco),
      .o_com_msb   (com_msb),
      .o_com_lsb   (com_lsb),
      .o_seg_msb   (seg_msb),
      .o_seg_lsb   (unused_seg_lsb),
      .o_third_bias(third_bias),
      .o_ram       (unused_ram),
      .o_settings  (unused_settings),
      .o_frame     (unused_frame),
      .o_irq_oe    (unused_irq_oe),
      .o_half_slot (half_slot),
      .o_ready     (unused_ready),
      .o_dropped   (unused_dropped)
  );

  lcd1621_glass_driver #(.PADS(PADS), .CLK_HZ(CLK_HZ)) driver (
      .i_clk(i_clk), .i_contrast(CONTRAST[4:0]),
      .i_com_msb(com_msb), .i_com_lsb(com_lsb), .i_seg_msb(seg_msb), .i_third_bias(third_bias),
      .i_half_slot(half_slot), .o_com(o_com), .o_seg(o_seg)
  );

endmodule

`default_nettype wire
