// Stands between the chip and its pads, and lets no DC through, whatever comes in.
//
// It takes the dots at the start of a slot and drives them for as long as the chip's first half
// lasts, but for no more than MOST_BEATS. Then it drives their mirror image for exactly as long.
// At all other times every pin is at 0. It has no reset, which would cut a mirror image short.
`default_nettype none

module lcd1621_dc_guard #(
    parameter integer BEAT_CLOCKS = 12,   // the outputs change only between beats
    parameter integer MOST_BEATS  = 8000  // 16 or more
) (
    input  wire        i_clk,
    input  wire [3:0]  i_dimming,  // how many beats in 16 are left at 0

    input  wire [3:0]  i_com_msb,
    input  wire [3:0]  i_com_lsb,
    input  wire [31:0] i_seg_msb,
    input  wire        i_third_bias,
    input  wire [2:0]  i_half_slot,

    output wire [3:0]  o_com_msb,
    output wire [3:0]  o_com_lsb,
    output wire [31:0] o_seg_msb,
    output wire [31:0] o_seg_lsb,
    output reg         o_third_bias
);

  localparam integer LAST_CLOCK = BEAT_CLOCKS - 1, CLOCK_BITS = $clog2(BEAT_CLOCKS);
  localparam integer LAST_BEAT = MOST_BEATS - 1, BEAT_BITS = $clog2(MOST_BEATS);

  reg [CLOCK_BITS-1:0] clock_in_beat;
  reg [BEAT_BITS-1:0]  beat;  // counts up in the first half, and back down in the second
  reg                  first, second, stalled;
  reg [31:0]           lit;
  reg [3:0]            selected, dimming;
  initial {clock_in_beat, beat, first, second, stalled} = 0;
  initial {lit, selected, dimming, o_third_bias} = 0;

  // In a first half the selected common is at 0 and the others are not, unless the LCD is off.
  wire [3:0] com_raised = i_com_msb | i_com_lsb;
  wire       wanted     = com_raised != 4'd0 && !i_half_slot[0];

  wire beat_end = clock_in_beat == LAST_CLOCK[CLOCK_BITS-1:0];

  always @(posedge i_clk) begin
    clock_in_beat <= beat_end ? 0 : clock_in_beat + 1'b1;
    if (!wanted) stalled <= 1'b0;

    if (beat_end) begin
      if (first && wanted && beat != LAST_BEAT[BEAT_BITS-1:0]) beat <= beat + 1'b1;
      else if (first) {first, second, stalled} <= {2'b01, wanted};
      else if (beat != 0) beat <= beat - 1'b1;
      else begin
        {first, second} <= {wanted && !stalled, 1'b0};
        lit          <= i_seg_msb;
        selected     <= ~com_raised & 4'd1 << i_half_slot[2:1];
        dimming      <= i_dimming;
        o_third_bias <= i_third_bias;
      end
    end
  end

  // Reversing the count spreads the empty beats evenly, and both halves leave out the same ones.
  wire empty   = {beat[0], beat[1], beat[2], beat[3]} < dimming;
  wire forward = first && !empty;
  wire mirror  = second && !empty;
  wire driven  = forward || mirror;

  // The levels are those of lcd1621_scan.
  assign o_com_msb = selected & {4{mirror}} | ~selected & {4{forward && o_third_bias}};
  assign o_com_lsb = o_third_bias ? {4{mirror}} : ~selected & {4{driven}};
  assign o_seg_msb = lit & {32{forward}} | ~lit & {32{mirror}};
  assign o_seg_lsb = {32{forward && o_third_bias}};

endmodule

`default_nettype wire
