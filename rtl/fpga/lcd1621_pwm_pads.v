// COM and SEG levels as duty cycles, for an RC filter on each pin. It serves both biases.
`default_nettype none

module lcd1621_pwm_pads #(
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire        i_clk,

    input  wire [3:0]  i_com_msb,
    input  wire [3:0]  i_com_lsb,
    input  wire [31:0] i_seg_msb,
    input  wire [31:0] i_seg_lsb,
    input  wire        i_third_bias,

    output reg  [3:0]  o_com,
    output reg  [31:0] o_seg
);

  // At most 6 M steps a second: a pad's rise and fall differ, and each pulse turns that into DC.
  localparam integer LAST_CLOCK = (CLK_HZ - 1) / 6_000_000;
  localparam integer BITS       = $clog2(LAST_CLOCK + 2);

  reg [BITS-1:0] clock_in_step;
  reg [1:0]      step;  // a period has as many steps as the bias
  initial clock_in_step = 0;
  initial step          = 2'd0;

  wire step_end   = clock_in_step == LAST_CLOCK[BITS-1:0];
  wire period_end = step[1] || step[0] && !i_third_bias;

  wire [35:0] msb = {i_com_msb, i_seg_msb};
  wire [35:0] lsb = {i_com_lsb, i_seg_lsb};

  initial {o_com, o_seg} = 36'd0;

  always @(posedge i_clk) begin
    clock_in_step <= step_end ? 0 : clock_in_step + 1'b1;
    if (step_end) step <= period_end ? 2'd0 : step + 2'd1;

    // A pin is high while its level is above the step.
    {o_com, o_seg} <= step[1] ? msb & lsb : step[0] ? msb : msb | lsb;
  end

endmodule

`default_nettype wire
