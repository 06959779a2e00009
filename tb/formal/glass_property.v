// At most one common is selected, levels are legal for the bias, and the two halves of a steady
// slot cancel: each pin's levels add up to VLCD, and the halves last equally many ticks.
`default_nettype none

module glass_property (
    input  wire         i_clk,
    input  wire         i_powered,
    input  wire [31:0]  i_seg_pins,
    input  wire         i_short_slot,
    input  wire         i_rc_tick,
    input  wire         i_osci_tick,
    input  wire [127:0] i_ram,
    input  wire [15:0]  i_settings,
    input  wire         i_second_half,
    input  wire         i_third_bias,
    input  wire [35:0]  i_msb,  // {COM, SEG}
    input  wire [35:0]  i_lsb,

    // For induction
    input  wire [2:0]   i_by_eight,
    input  wire [5:0]   i_base_count,

    output wire         o_holds,
    output wire [8:0]   o_witnessed
);

  wire on_xtal = i_settings[5], on_ext = i_settings[6];
  wire running = i_settings[0] || on_ext;
  wire driven  = i_settings[1] && running;
  wire tick    = running && (on_xtal || on_ext ? i_osci_tick : i_rc_tick);

  wire [35:0] live = driven ? {4'hF, i_seg_pins} : 36'd0;
  wire [2:0]  vlcd = i_third_bias ? 3'd3 : 3'd2;

  // A slot is steady from its start until RAM or settings change.
  reg [143:0] shown_before;
  reg [35:0]  first_msb, first_lsb;
  reg [9:0]   ticks;  // in the half that the last clock was in
  reg         was_second_half, was_steady;
  initial was_steady = 1'b0;

  wire turned      = i_second_half != was_second_half;
  wire slot_starts = turned && !i_second_half;
  wire unchanged   = i_powered && {i_ram, i_settings} == shown_before;
  wire steady      = unchanged && (was_steady || slot_starts);

  wire [9:0] ticks_so_far = turned ? 10'd0 : ticks;

  always @(posedge i_clk) begin
    shown_before    <= {i_ram, i_settings};
    was_second_half <= i_second_half && i_powered;
    was_steady      <= steady;
    ticks           <= ticks_so_far + {9'd0, tick};
    if (!i_second_half) {first_msb, first_lsb} <= {i_msb, i_lsb};
  end

  wire [35:0] at_rail, legal, mirrored;

  genvar n;
  generate
    for (n = 0; n < 36; n = n + 1) begin : pin
      wire [2:0] level = {1'b0, i_msb[n], i_lsb[n]};
      wire [2:0] first = {1'b0, first_msb[n], first_lsb[n]};

      assign at_rail[n]  = level == 3'd0 || level == vlcd;
      assign legal[n]    = !live[n] ? level == 3'd0 :
                           n < 32 && !i_third_bias ? at_rail[n] : level <= vlcd;
      assign mirrored[n] = !live[n] || first + level == vlcd;
    end
  endgenerate

  wire [3:0] selected    = at_rail[35:32] & live[35:32];
  wire       at_most_one = (selected & (selected - 4'd1)) == 4'd0;

  wire [9:0] base_ticks   = i_short_slot ? 10'd48 : 10'd64;
  wire [9:0] half_length  = on_xtal ? base_ticks : base_ticks << 3;
  wire       half_is_over = was_steady && turned;

  wire cancels = (!(steady && i_second_half) || &mirrored) &&
                 (!(half_is_over && unchanged) || ticks == half_length);

  wire [9:0] core_ticks = on_xtal ? {4'd0, i_base_count} : {1'b0, i_base_count, i_by_eight};
  wire in_step = {4'd0, i_base_count} < base_ticks && (!steady || ticks_so_far == core_ticks);

  assign o_holds = !i_powered || at_most_one && &legal && cancels && in_step;

  wire steady_slot_ends = steady && half_is_over && slot_starts && driven && i_ram != 128'd0;

  assign o_witnessed = {9{i_powered}} & {
    selected,
    driven && selected == 4'd0,
    steady_slot_ends && i_third_bias,
    steady_slot_ends && !i_third_bias,
    steady_slot_ends && on_xtal,
    steady_slot_ends && i_short_slot
  };

endmodule

`default_nettype wire
