// What a mutant of the guard meets. Each bench has one output, which is high if the mutant fails.
`default_nettype none

// Stands in for the guard. mutated_guard has its parameters built in, and the judge ties `mutant`.
module lcd1621_dc_guard #(parameter integer BEAT_CLOCKS = 0, MOST_BEATS = 0) (
    input  wire        i_clk, i_third_bias,
    input  wire [3:0]  i_dimming, i_com_msb, i_com_lsb,
    input  wire [31:0] i_seg_msb,
    input  wire [2:0]  i_half_slot,
    output wire [3:0]  o_com_msb, o_com_lsb,
    output wire [31:0] o_seg_msb, o_seg_lsb,
    output wire        o_third_bias
);
  wire [15:0] mutant;
  mutated_guard guard (.*);
endmodule

// It differs from the guard. The inputs are free, but that the commons' levels are the scan's, with
// or without COM3. The scan may move, stop or change its settings in any clock.
module differs (
    input  wire        i_clk, i_rst, i_drive, i_third_bias, i_second_half, i_slot_end, i_lacks_com3,
    input  wire [1:0]  i_last_common,
    input  wire [3:0]  i_dimming,
    input  wire [31:0] i_seg_msb,
    output wire        o_fails
);
  wire [3:0] msb, lsb;
  wire [1:0] common;
  wire [3:0] i_com_msb = msb & {!i_lacks_com3, 3'b111}, i_com_lsb = lsb & {!i_lacks_com3, 3'b111};
  wire [2:0] i_half_slot = {common, i_second_half};

  lcd1621_scan scan (
      .i_seg_pins(32'd0), .i_dots(128'd0), .o_common(common), .o_com_msb(msb), .o_com_lsb(lsb),
      .o_seg_msb(), .o_seg_lsb(), .*
  );

  wire [72:0] good, bad;

`define OUTPUTS(to) \
      .o_com_msb(to[3:0]), .o_com_lsb(to[7:4]), .o_seg_msb(to[39:8]), .o_seg_lsb(to[71:40]), \
      .o_third_bias(to[72])

  original_guard   original (`OUTPUTS(good), .*);
  lcd1621_dc_guard mutated  (`OUTPUTS(bad), .*);
  assign o_fails = good != bad;
endmodule

// Random inputs never stall a scan. So each run draws a mask at its start, and acts only in clocks
// whose dice have none of its bits.
module now_and_then (input wire i_clk, input wire [7:0] i_dice, output wire o_acts);
  reg       has_mask = 0;
  reg [7:0] mask = 0;
  always @(posedge i_clk) if (!has_mask) {has_mask, mask} <= {1'b1, i_dice};
  assign o_acts = (i_dice & mask) == 0;
endmodule

module leaves_dc (
    input  wire        i_clk,
    input  wire [7:0]  i_dice,
    input  wire [48:0] i_wish,
    output wire        o_fails
);
  wire       acts, claim;
  reg [48:0] held = 0;
  now_and_then host (.o_acts(acts), .*);
  always @(posedge i_clk) if (acts) held <= i_wish;

  no_dc #(.CLK_HZ(`CLK_HZ)) dc (
      .i_clk(i_clk), .i_contrast(held[4:0]), .i_com_msb(held[8:5]), .i_com_lsb(held[12:9]),
      .i_seg_msb(held[44:13]), .i_third_bias(held[45]), .i_half_slot(held[48:46]), .claim(claim)
  );
  assign o_fails = !claim;
endmodule

module hides_scan (
    input  wire         i_clk, i_drive, i_moves, i_blinks, i_lacks_com3, i_third_bias,
    input  wire [7:0]   i_dice,
    input  wire [1:0]   i_last_common,
    input  wire [3:0]   i_dimming,
    input  wire [127:0] i_dots,
    output wire         o_fails
);
  wire i_turn, claim;
  now_and_then host (.o_acts(i_turn), .*);
  shows_scan #(.BEAT_CLOCKS(`BEAT_CLOCKS), .MOST_BEATS(`MOST_BEATS)) shown (.lemma(), .*);
  assign o_fails = !claim;
endmodule

`default_nettype wire
