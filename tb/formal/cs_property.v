// One clock with /CS high resets the interface from any state, even one that no reset came before.
`default_nettype none

module cs_property (
    input  wire       i_clk,
    input  wire       i_cs_n,
    input  wire [2:0] i_serial_state,
    input  wire       i_data_oe,
    input  wire [8:0] i_field,
    input  wire [1:0] i_read_bit,

    output wire       o_holds,
    output wire [7:0] o_witnessed  // from each state
);

  reg       cs_was_high;
  reg [2:0] state_before;
  initial cs_was_high = 1'b0;

  always @(posedge i_clk) begin
    cs_was_high  <= i_cs_n;
    state_before <= i_serial_state;
  end

  wire is_reset = i_serial_state == 3'd0 && !i_data_oe && i_field == 9'd1 && i_read_bit == 2'd0;

  assign o_holds     = !cs_was_high || is_reset;
  assign o_witnessed = {7'd0, cs_was_high} << state_before;

endmodule

`default_nettype wire
