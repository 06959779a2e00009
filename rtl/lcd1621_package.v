// The core as it comes in a package. A package that bonds fewer pins has the same die inside, so
// all that this does is leave pins off. The ports are those of lcd1621_core, but for a fourth bit
// of i_part; with constant straps it costs no logic.
`default_nettype none

module lcd1621_package (
    input  wire         i_clk,
    input  wire         i_rst,

    // Straps. lcd1621_part_number with BITS = 4 gives i_part.
    input  wire [3:0]   i_part,
    input  wire         i_lqfp44,       // matters on CMS1621, TM1621 and HT1621 only

    input  wire         i_rc_tick,
    input  wire         i_osci_tick,
    output wire         o_osco_en,

    input  wire         i_cs_n,
    input  wire         i_wr_n,
    input  wire         i_rd_n,
    input  wire         i_data,
    output wire         o_data,
    output wire         o_data_oe,

    output wire         o_irq_oe,
    output wire         o_bz,
    output wire         o_bz_n,

    output wire [3:0]   o_com_msb,
    output wire [3:0]   o_com_lsb,
    output wire [31:0]  o_seg_msb,
    output wire [31:0]  o_seg_lsb,
    output wire         o_third_bias,

    output wire [127:0] o_ram,
    output wire [15:0]  o_settings,
    output wire [2:0]   o_half_slot,
    output wire [2:0]   o_serial_state
);

  localparam [3:0] HT1621 = 4'd6, TM1621C = 4'd7, HT1621D = 4'd14, TM1621D = 4'd15;

  localparam [31:0] ALL_SEGS     = 32'hFFFF_FFFF;
  localparam [31:0] TM1621C_SEGS = 32'h7C0F_E03F;
  localparam [31:0] TM1621D_SEGS = 32'h007F_FE00;
  localparam [31:0] HT1621D_SEGS = 32'hAAAA_AAAA;

  wire tm_c      = i_part == TM1621C;
  wire tm_d      = i_part == TM1621D;
  wire ht_d      = i_part == HT1621D;
  wire ht_lqfp44 = i_part == HT1621 && i_lqfp44;

  wire        has_osci = !ht_d && !ht_lqfp44;
  wire        has_bz_n = !ht_d && !ht_lqfp44;
  wire        has_irq  = !ht_lqfp44;
  wire [3:0]  com_pins = ht_d ? 4'h7 : 4'hF;
  wire [31:0] seg_pins = tm_c ? TM1621C_SEGS : tm_d ? TM1621D_SEGS : ht_d ? HT1621D_SEGS : ALL_SEGS;

  // These two have RAM only up to their last SEG. Neither can be read, so to hide a cell is to
  // lack it.
  wire [31:0] ram_cells = tm_c ? 32'h7FFF_FFFF : tm_d ? 32'h007F_FFFF : ALL_SEGS;

  wire         irq_oe, bz_n;
  wire [3:0]   com_msb, com_lsb;
  wire [31:0]  seg_msb, seg_lsb;
  wire [127:0] ram;

  lcd1621_core core (
      .i_clk         (i_clk),
      .i_rst         (i_rst),
      .i_part        (i_part[2:0]),
      .i_lqfp44      (i_lqfp44),
      .i_rc_tick     (i_rc_tick),
      .i_osci_tick   (i_osci_tick && has_osci),
      .o_osco_en     (o_osco_en),
      .i_cs_n        (i_cs_n),
      .i_wr_n        (i_wr_n),
      .i_rd_n        (i_rd_n),
      .i_data        (i_data),
      .o_data        (o_data),
      .o_data_oe     (o_data_oe),
      .o_irq_oe      (irq_oe),
      .o_bz          (o_bz),
      .o_bz_n        (bz_n),
      .o_com_msb     (com_msb),
      .o_com_lsb     (com_lsb),
      .o_seg_msb     (seg_msb),
      .o_seg_lsb     (seg_lsb),
      .o_third_bias  (o_third_bias),
      .o_ram         (ram),
      .o_settings    (o_settings),
      .o_half_slot   (o_half_slot),
      .o_serial_state(o_serial_state)
  );

  assign o_irq_oe  = irq_oe && has_irq;
  assign o_bz_n    = bz_n && has_bz_n;
  assign o_com_msb = com_msb & com_pins;
  assign o_com_lsb = com_lsb & com_pins;
  assign o_seg_msb = seg_msb & seg_pins;
  assign o_seg_lsb = seg_lsb & seg_pins;
  assign o_ram     = ram & {4{ram_cells}};

endmodule

`default_nettype wire
