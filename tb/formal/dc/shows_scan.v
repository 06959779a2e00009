// A guard that drove nothing would leave no DC. So this holds it to the chip's own scan.
//
// The claim: within a beat of a slot's start, the guard shows the levels that the scan had then,
// for as long as the first half lasts or for MOST_BEATS. The scan's second half follows for as
// long, and then rest. A slot's halves are alike and of any number of beats. The LCD goes on or off
// between slots, and the other settings change at any time.
`default_nettype none

module shows_scan #(
    parameter integer BEAT_CLOCKS = 6,
    parameter integer MOST_BEATS  = 20
) (
    input  wire         i_clk,
    input  wire         i_drive, i_turn, i_moves, i_blinks, i_lacks_com3, i_third_bias,
    input  wire [1:0]   i_last_common,
    input  wire [3:0]   i_dimming,
    input  wire [127:0] i_dots,

    output wire         claim,
    output wire         lemma  // holds the claim, and is proved by induction
);

  localparam integer BITS = $clog2(2 * MOST_BEATS + 1);

  reg [7:0] clock = 0;
  wire beat_end = clock == BEAT_CLOCKS - 1;
  always @(posedge i_clk) clock <= beat_end ? 0 : clock + 1;

  reg [BITS-1:0] age = 0, length = 0;  // in beats: of the slot that is shown, and of its halves

  // ---- The chip ----

  reg            drive = 0, second_half = 0;
  reg [BITS-1:0] beats = 0;  // up in the first half, and down in the second
  wire           slot_start = beat_end && !second_half && beats == 0;
  wire           slot_end   = beat_end && second_half && beats == 0;

  always @(posedge i_clk)
    if (slot_end) {drive, second_half} <= {i_drive, 1'b0};
    else if (beat_end && second_half) beats <= beats - 1;
    else if (beat_end && i_turn) second_half <= 1;
    else if (beat_end && !(&beats)) beats <= beats + 1;

`define LEVELS(all) \
      .o_com_msb(all[3:0]), .o_com_lsb(all[7:4]), .o_seg_msb(all[39:8]), .o_seg_lsb(all[71:40])
`define SETTINGS .i_rst(1'b0), .i_seg_pins(~32'd0), .i_drive(drive), .i_slot_end(slot_end), .*

  wire [71:0] levels, opposite, shown;
  wire [1:0]  common, common_ahead;
  wire        shown_third_bias;

  lcd1621_scan scan  (.i_second_half(second_half), .o_common(common), `LEVELS(levels), `SETTINGS);
  lcd1621_scan ahead (.i_second_half(1'b1), .o_common(common_ahead), `LEVELS(opposite), `SETTINGS);

  // lcd1621_package holds a missing COM3 at 0, and that must not look selected in another slot.
  wire [3:0]  com_pins = {!i_lacks_com3 || common == 3, 3'b111};
  wire [42:0] now      = {common, second_half, levels[39:8], levels[7:0] & {2{com_pins}}};

  // The scan is not in step with the beats, so each of its moves arrives in any clock of one.
  reg         has_moved = 0;
  reg  [42:0] earlier = 0;
  wire [42:0] seen = has_moved || i_moves || beat_end ? now : earlier;

  always @(posedge i_clk) begin
    has_moved <= !beat_end && (has_moved || i_moves);
    if (beat_end) earlier <= seen;
  end

  // An LCD OFF that is undone within one beat of a first half changes nothing.
  wire [7:0] coms = i_blinks && !beat_end && age < length ? 8'd0 : seen[7:0];

  lcd1621_dc_guard #(.BEAT_CLOCKS(BEAT_CLOCKS), .MOST_BEATS(MOST_BEATS)) guard (
      .i_com_msb(coms[3:0]), .i_com_lsb(coms[7:4]), .i_seg_msb(seen[39:8]),
      .i_half_slot(seen[42:40]), `LEVELS(shown), .o_third_bias(shown_third_bias), .*
  );

  // ---- What the glass should get ----

  reg [71:0] first_levels = 0, second_levels = 0;
  reg [3:0]  dimming = 0;
  reg        third_bias = 0;

  always @(posedge i_clk)
    if (slot_start) begin
      {first_levels, second_levels} <= {levels, opposite};
      {dimming, third_bias}         <= {i_dimming, i_third_bias};
      age    <= 0;
      length <= 1;
    end else if (beat_end) begin
      age    <= age + !(&age);
      length <= length + (!second_half && length < MOST_BEATS);
    end

  wire [BITS-1:0] place = age < length ? age : 2 * length - 1 - age;
  wire            is_kept = age < 2 * length && {place[0], place[1], place[2], place[3]} >= dimming;
  wire [71:0]     wanted  = !is_kept ? 0 : age < length ? first_levels : second_levels;

  assign claim = shown == wanted && (wanted == 0 || shown_third_bias == third_bias);

  // ---- The lemma: where the chip and the guard stand, by the slot's age ----

  // prove-shown.sh joins each of these to the wire of that name in the guard.
  wire [$clog2(BEAT_CLOCKS)-1:0] \the.guard.clock_in_beat ;
  wire [$clog2(MOST_BEATS)-1:0]  \the.guard.beat ;
  wire                           \the.guard.first , \the.guard.second , \the.guard.stalled ;
  wire [31:0]                    \the.guard.lit ;
  wire [3:0]                     \the.guard.selected , \the.guard.dimming ;

  wire [31:0] lit      = \the.guard.lit ;
  wire [3:0]  selected = \the.guard.selected ;

  wire is_on   = first_levels != 0;
  wire is_busy = is_on && age < 2 * length;
  wire is_full = length == MOST_BEATS;
  wire goes_on = !second_half && beats != 0;  // the chip's first half

  wire chip_fits =
      second_half ? drive == is_on && length != 0 && age + 1 >= length &&
                    (is_full ? age + beats + 2 >= 2 * length : age + beats + 2 == 2 * length) :
      goes_on     ? drive == is_on && drive == (earlier[7:0] != 0) && !earlier[40] &&
                    beats == age + !(&age) &&
                    length == (beats < MOST_BEATS ? beats : MOST_BEATS) :
                    age + 1 >= 2 * length;

  wire guard_fits =
      \the.guard.clock_in_beat == clock && \the.guard.beat == (is_busy ? place : 0) &&
      {\the.guard.first , \the.guard.second } == (!is_busy ? 0 : age < length ? 2 : 1) &&
      (\the.guard.stalled == (goes_on && is_on && age >= length) || second_half && !has_moved);

  wire [3:0] waiting = third_bias ? 4'd0 : ~selected;
  wire levels_fit =
      !is_on   ? second_levels == 0 :
      !is_busy || \the.guard.dimming == dimming && shown_third_bias == third_bias &&
                  first_levels == {{32{third_bias}}, lit, waiting, ~selected ^ waiting} &&
                  second_levels == {32'd0, ~lit, waiting | {4{third_bias}}, selected};

  assign lemma = claim && chip_fits && guard_fits && levels_fit && clock < BEAT_CLOCKS &&
                 length <= MOST_BEATS && common == common_ahead;

endmodule

`default_nettype wire
