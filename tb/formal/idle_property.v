// An idle clock, one with no reset, no tick and no pin change, changes no state.
`default_nettype none

module idle_property #(
    parameter integer BITS = 1
) (
    input  wire            i_clk,
    input  wire            i_powered,
    input  wire            i_event,
    input  wire [3:0]      i_pins,
    input  wire [BITS-1:0] i_state,

    output wire            o_holds,
    output wire [1:0]      o_witnessed
);

  reg [BITS-1:0] state_before;
  reg [3:0]      pins_before;
  reg            was_idle;
  initial was_idle = 1'b0;

  always @(posedge i_clk) begin
    state_before <= i_state;
    pins_before  <= i_pins;
    was_idle     <= i_powered && !i_event && i_pins == pins_before;
  end

  assign o_holds     = !was_idle || i_state == state_before;
  assign o_witnessed = {was_idle && pins_before[3], was_idle && !pins_before[3]};  // /CS high, low

endmodule

`default_nettype wire
