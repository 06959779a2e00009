// From the levels of lcd1621_fpga to the pins of real glass: the DC guard, then the pads.
// docs/guides/glass-drive.md gives the circuits.
`default_nettype none

module lcd1621_glass_driver #(
    parameter [127:0] PADS   = "pwm",      // or "tristate"
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire        i_clk,
    input  wire [4:0]  i_contrast,  // VLCD in sixteenths of the pads' supply, 1 to 16; PWM only

    input  wire [3:0]  i_com_msb,
    input  wire [3:0]  i_com_lsb,
    input  wire [31:0] i_seg_msb,
    input  wire        i_third_bias,
    input  wire [2:0]  i_half_slot,

    output wire [3:0]  o_com,
    output wire [31:0] o_seg
);

  // Six of lcd1621_pwm_pads' steps, which make whole periods at either bias
  localparam integer BEAT_CLOCKS = 6 * ((CLK_HZ - 1) / 6_000_000 + 1);
  localparam integer STALL_MS    = 8;

  wire [3:0] dimming = PADS == "pwm" && !i_contrast[4] ? -i_contrast[3:0] : 4'd0;

  wire [3:0]  com_msb, com_lsb;
  wire [31:0] seg_msb, seg_lsb;
  wire        third_bias;

  lcd1621_dc_guard #(
      .BEAT_CLOCKS(BEAT_CLOCKS),
      .MOST_BEATS (CLK_HZ / 1000 * STALL_MS / BEAT_CLOCKS)
  ) guard (
      .i_clk       (i_clk),
      .i_dimming   (dimming),
      .i_com_msb   (i_com_msb),
      .i_com_lsb   (i_com_lsb),
      .i_seg_msb   (i_seg_msb),
      .i_third_bias(i_third_bias),
      .i_half_slot (i_half_slot),
      .o_com_msb   (com_msb),
      .o_com_lsb   (com_lsb),
      .o_seg_msb   (seg_msb),
      .o_seg_lsb   (seg_lsb),
      .o_third_bias(third_bias)
  );

  generate
    if (PADS == "pwm") begin : pwm
      lcd1621_pwm_pads #(
          .CLK_HZ(CLK_HZ)
      ) pads (
          .i_clk       (i_clk),
          .i_com_msb   (com_msb),
          .i_com_lsb   (com_lsb),
          .i_seg_msb   (seg_msb),
          .i_seg_lsb   (seg_lsb),
          .i_third_bias(third_bias),
          .o_com       (o_com),
          .o_seg       (o_seg)
      );
    end
    if (PADS == "tristate") begin : tristate
      wire [31:0] unused_seg_lsb = seg_lsb;

      lcd1621_tristate_pads pads (
          .i_clk       (i_clk),
          .i_com_msb   (com_msb),
          .i_com_lsb   (com_lsb),
          .i_seg_msb   (seg_msb),
          .i_third_bias(third_bias),
          .o_com       (o_com),
          .o_seg       (o_seg)
      );
    end
    if (PADS != "pwm" && PADS != "tristate") begin : wrong_name
      lcd1621_PADS_must_be_pwm_or_tristate stop ();
    end
  endgenerate

endmodule

`default_nettype wire
