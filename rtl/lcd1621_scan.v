// The multiplex sequencer: steps through the commons and gives every COM and SEG its level.
//
//   steps of VLCD/bias, first half -> second half     1/3 bias   1/2 bias
//   COM, selected                                     0 -> 3     0 -> 2
//   COM, not selected                                 2 -> 1     1 -> 1
//   SEG, dot on                                       3 -> 0     2 -> 0
//   SEG, dot off                                      1 -> 2     0 -> 2
`default_nettype none

module lcd1621_scan (
    input  wire         i_clk,
    input  wire         i_rst,

    input  wire [31:0]  i_seg_pins,  // strap

    // Settings and RAM
    input  wire         i_drive,     // low: every pin at 0 V
    input  wire         i_third_bias,
    input  wire [1:0]   i_last_common,
    input  wire [127:0] i_dots,

    // Timing
    input  wire         i_second_half,
    input  wire         i_slot_end,
    output reg  [1:0]   o_common,

    // Levels
    output wire [3:0]   o_com_msb,
    output wire [3:0]   o_com_lsb,
    output wire [31:0]  o_seg_msb,
    output wire [31:0]  o_seg_lsb
);

  always @(posedge i_clk)
    if (i_rst) o_common <= 2'd0;
    else if (i_slot_end) o_common <= o_common >= i_last_common ? 2'd0 : o_common + 2'd1;

  wire first  = i_drive && !i_second_half;
  wire second = i_drive && i_second_half;

  // BIAS can drop the common that is being scanned. None is selected then.
  wire [3:0] selected = i_drive && o_common <= i_last_common ? 4'd1 << o_common : 4'd0;

  wire [31:0] lit = {32{selected[0]}} & i_dots[31:0]  | {32{selected[1]}} & i_dots[63:32] |
                    {32{selected[2]}} & i_dots[95:64] | {32{selected[3]}} & i_dots[127:96];

  assign o_com_msb = selected & {4{second}} | ~selected & {4{first && i_third_bias}};
  assign o_com_lsb = i_third_bias ? {4{second}} : ~selected & {4{i_drive}};
  assign o_seg_msb = i_seg_pins & (lit ^ {32{second}});
  assign o_seg_lsb = i_seg_pins & {32{first && i_third_bias}};

endmodule

`default_nettype wire
