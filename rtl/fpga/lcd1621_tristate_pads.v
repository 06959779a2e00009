// COM and SEG levels from tri-state pins: a common that is not selected is left to a divider.
// That gives 1/2 bias only, so where the host asks for 1/3, the same dots are shown at 1/2.
`default_nettype none

module lcd1621_tristate_pads (
    input  wire        i_clk,

    input  wire [3:0]  i_com_msb,
    input  wire [3:0]  i_com_lsb,
    input  wire [31:0] i_seg_msb,
    input  wire        i_third_bias,

    output wire [3:0]  o_com,
    output reg  [31:0] o_seg
);

  reg [3:0] com_high, com_at_rail;
  initial {com_at_rail, com_high, o_seg} = {4'hF, 36'd0};

  always @(posedge i_clk) begin
    com_at_rail <= i_third_bias ? ~(i_com_msb ^ i_com_lsb) : ~i_com_lsb;
    com_high    <= i_com_msb;
    o_seg       <= i_seg_msb;
  end

  assign o_com[0] = com_at_rail[0] ? com_high[0] : 1'bz;
  assign o_com[1] = com_at_rail[1] ? com_high[1] : 1'bz;
  assign o_com[2] = com_at_rail[2] ? com_high[2] : 1'bz;
  assign o_com[3] = com_at_rail[3] ? com_high[3] : 1'bz;

endmodule

`default_nettype wire
