// lcd1621_glass_driver with every input free, which covers whatever a host can make the chip do.
//
// The claim: for any dot, the sum of COM - SEG over all clocks since power-on is back at exactly
// zero at least once in every 16 ms. It speaks only of the pads. There are no assumptions.
`default_nettype none

module no_dc #(
    parameter [127:0] PADS   = "pwm",
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire        i_clk,
    input  wire [4:0]  i_contrast,
    input  wire [3:0]  i_com_msb, i_com_lsb,
    input  wire [31:0] i_seg_msb,
    input  wire        i_third_bias,
    input  wire [2:0]  i_half_slot,

    output wire        claim,
    output wire [4:0]  lemma  // each is proved by induction, given those before it
);

  localparam PWM = PADS == "pwm";

  wire [3:0]  com;
  wire [31:0] seg;

  lcd1621_glass_driver #(.PADS(PADS), .CLK_HZ(CLK_HZ)) driver (
      .i_clk(i_clk), .i_contrast(i_contrast), .i_com_msb(i_com_msb), .i_com_lsb(i_com_lsb),
      .i_seg_msb(i_seg_msb), .i_third_bias(i_third_bias), .i_half_slot(i_half_slot),
      .o_com(com), .o_seg(seg)
  );

  // They have no initial value, so the dot is any dot.
  reg [1:0] common;
  reg [4:0] segment;
  always @(posedge i_clk) {common, segment} <= {common, segment};

  // In halves of the supply. A released common rests at one half.
  wire [1:0] com_volts;
  wire [1:0] seg_volts = {seg[segment], 1'b0};

  reg  [21:0] charge_before = 0, since_zero = 0;
  wire [21:0] charge = charge_before + com_volts - seg_volts;
  wire [21:0] age    = charge == 0 ? 0 : since_zero;

  always @(posedge i_clk) {charge_before, since_zero} <= {charge, age + 22'd1};

  assign claim = age < CLK_HZ / 1000 * 16;

  // ---- Lemmas: the charge and its age follow from the guard's registers ----

  localparam integer STEP = (CLK_HZ - 1) / 6_000_000 + 1, BEAT = 6 * STEP;
  localparam integer MOST_BEATS = CLK_HZ / 1000 * 8 / BEAT;

  // prove-dc.sh joins each of these to the wire of that name in the driver.
  wire [$clog2(BEAT)-1:0]       \the.guard.clock_in_beat ;
  wire [$clog2(MOST_BEATS)-1:0] \the.guard.beat ;
  wire                          \the.guard.first , \the.guard.second ;
  wire                          \the.third_bias ;
  wire [31:0]                   \the.guard.lit ;
  wire [3:0]                    \the.guard.selected , \the.guard.dimming ;
  wire [$clog2(STEP+1)-1:0]     \the.pwm.pads.clock_in_step ;
  wire [1:0]                    \the.pwm.pads.step ;
  wire [3:0]                    \the.tristate.pads.com_at_rail ;
  wire [3:0]                    \the.tristate.pads.com_high ;

  // The solver has no z, so tri-state commons are read off their two flip-flops.
  assign com_volts = PWM ? {com[common], 1'b0} : !\the.tristate.pads.com_at_rail [common] ? 2'd1 :
                     {\the.tristate.pads.com_high [common], 1'b0};

  wire [7:0]  clock   = \the.guard.clock_in_beat ;
  wire [15:0] beat    = \the.guard.beat ;
  wire [3:0]  dimming = \the.guard.dimming ;
  wire        first   = \the.guard.first , second = \the.guard.second ;
  wire        third   = \the.third_bias ;

  // The dot's levels in a first half
  wire [1:0] full      = 2'd2 + third;
  wire [1:0] com_level = \the.guard.selected [common] ? 2'd0 : full - 2'd1;
  wire [1:0] seg_level = \the.guard.lit [segment] ? full : full - 2'd2;

  function [1:0] step_at(input integer n, input thirds);
    step_at = thirds ? n / STEP % 3 : n / STEP % 2;
  endfunction

  // What the first `clocks` of a driven beat add
  function signed [8:0] gain(input [1:0] c, input [1:0] s, input thirds, input [7:0] clocks);
    integer n;
    begin
      gain = 0;
      for (n = 0; n < BEAT; n = n + 1)
        if (n < clocks && PWM)
          gain = gain + {c > step_at(n, thirds), 1'b0} - {s > step_at(n, thirds), 1'b0};
        else if (n < clocks)
          gain = gain + (c == 0 ? 2'd0 : c == 2'd2 + thirds ? 2'd2 : 2'd1) - {s[1], 1'b0};
    end
  endfunction

  function is_driven(input [3:0] n, input [3:0] left_out);
    is_driven = {n[0], n[1], n[2], n[3]} >= left_out;
  endfunction

  function [15:0] driven_among(input [15:0] beats, input [3:0] left_out);
    integer n;
    reg [3:0] rest;
    begin
      rest = 0;
      for (n = 0; n < 15; n = n + 1) rest = rest + (n < beats[3:0] && is_driven(n, left_out));
      driven_among = beats[15:4] * (5'd16 - left_out) + rest;
    end
  endfunction

  // Driven beats that have not yet been mirrored
  reg  [15:0] owed = 0;
  wire        driven = (first || second) && is_driven(beat[3:0], dimming);
  always @(posedge i_clk) if (clock == BEAT - 1 && driven) owed <= first ? owed + 1 : owed - 1;

  wire signed [8:0] whole_beat = gain(com_level, seg_level, third, BEAT);
  wire signed [8:0] this_beat  = !driven ? 0 : first ? gain(com_level, seg_level, third, clock) :
                                 gain(full - com_level, full - seg_level, third, clock);
  wire signed [21:0] expected  = whole_beat * $signed({1'b0, owed}) + this_beat;

  wire [21:0] most_age = (second ? 2 * MOST_BEATS - 1 - beat : beat) * BEAT + clock;

  reg in_step;
  integer n;
  always @* begin
    in_step = !PWM;
    for (n = 0; n < BEAT; n = n + 1)
      if (PWM && clock == n)
        in_step = \the.pwm.pads.clock_in_step == n % STEP &&
                  \the.pwm.pads.step == step_at(n, third);
  end

  assign lemma[0] = in_step && clock < BEAT && beat < MOST_BEATS && !(first && second) &&
                    (first || second || beat == 0);
  assign lemma[1] = owed == driven_among(beat + second, dimming);
  assign lemma[2] = charge == expected;
  assign lemma[3] = age <= most_age;
  assign lemma[4] = claim;

endmodule

`default_nettype wire
