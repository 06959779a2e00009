// What each die has. With constant inputs, synthesis drops whatever it lacks.
`default_nettype none

module lcd1621_straps (
    input  wire [2:0]  i_part,
    input  wire        i_lqfp44,       // matters on CMS1621 and TM1621 only

    // Commands
    output wire        o_takes_read,
    output wire        o_takes_osci,   // XTAL and EXT
    output wire        o_takes_timer,
    output wire        o_takes_tone,

    // Pins
    output wire        o_has_rd,
    output wire        o_has_osci,
    output wire        o_has_irq,
    output wire        o_has_bz,
    output wire        o_has_bz_n,
    output wire        o_has_rc_out,

    // Display
    output wire        o_short_slot,   // 96 base ticks, not 128
    output wire [31:0] o_seg_pins,
    output wire [31:0] o_ram_cells,

    output wire        o_xtal_only     // takes XTAL, and ignores EXT
);

  // Part 6 is HT1621, which has everything. Part 7 is the die of TM1621C and TM1621D.
  localparam [2:0] CMS1621 = 3'd0, CMS1621C = 3'd1, CMS1621E = 3'd2, TM1621 = 3'd3,
                   CS1621B = 3'd4, BM1621 = 3'd5, SMALL_TITAN = 3'd7;

  localparam [31:0] ALL_SEGS = 32'hFFFF_FFFF;
  localparam [31:0] SOP_SEGS = 32'hFFFF_FE3F;
  localparam [31:0] BM_SEGS  = 32'hF555_D555;

  wire sop    = i_part == CMS1621C || i_part == CMS1621E;
  wire cs     = i_part == CS1621B;
  wire bm     = i_part == BM1621;
  wire titan  = i_part == SMALL_TITAN;
  wire lqfp44 = i_lqfp44 && (i_part == CMS1621 || i_part == TM1621);

  assign o_takes_read  = !bm && !titan;
  assign o_takes_osci  = !bm && !cs;
  assign o_takes_timer = !bm && !cs && !titan;
  assign o_takes_tone  = !bm && !titan;
  assign o_xtal_only   = titan;

  assign o_has_rd      = !bm && !titan && !sop && !lqfp44;
  assign o_has_osci    = o_has_rd && !cs;
  assign o_has_irq     = o_has_rd && !cs;
  assign o_has_bz      = !bm && !titan && !sop;
  assign o_has_bz_n    = o_has_bz && !cs;
  assign o_has_rc_out  = bm;

  assign o_short_slot  = cs;
  assign o_ram_cells   = bm ? BM_SEGS : ALL_SEGS;
  assign o_seg_pins    = sop ? SOP_SEGS : o_ram_cells;

endmodule

`default_nettype wire
