// A quiet clock, one with no reset, whole nibble, command or base tick, changes no output but DATA
// and the serial state. The simulation does not work the others out for it.
`default_nettype none

module quiet_property #(
    parameter integer BITS = 1
) (
    input  wire            i_clk,
    input  wire            i_powered,
    input  wire            i_stirs,
    input  wire            i_tick,
    input  wire [3:0]      i_pins,
    input  wire [BITS-1:0] i_outputs,

    output wire            o_holds,
    output wire [4:0]      o_witnessed
);

  reg [BITS-1:0] outputs_before;
  reg [3:0]      pins_before;
  reg [4:0]      events_before;
  reg            was_quiet;
  initial was_quiet = 1'b0;

  always @(posedge i_clk) begin
    outputs_before <= i_outputs;
    pins_before    <= i_pins;
    events_before  <= {i_tick, i_pins ^ pins_before};
    was_quiet      <= i_powered && !i_stirs;
  end

  // A reset that has just begun may bring other straps.
  assign o_holds     = !was_quiet || !i_powered || i_outputs == outputs_before;
  assign o_witnessed = was_quiet ? events_before : 5'd0;  // a tick, and an edge of each pin

endmodule

`default_nettype wire
