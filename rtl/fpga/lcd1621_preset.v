// After reset, sends the core the commands of PRESET, and then hands it the host's bus. The core
// thus keeps the chip's own power-on state, and ignores a command that its part lacks.
`default_nettype none

module lcd1621_preset #(
    parameter [127:0] PRESET = 128'h29_01_03  // command bytes, the highest first
) (
    input  wire       i_clk,
    input  wire       i_rst,
    output wire       o_done,

    // /CS, /WR and DATA
    input  wire [2:0] i_bus,
    output wire [2:0] o_bus
);

  function integer bytes_in(input [127:0] bytes);
    integer n;
    begin
      bytes_in = 0;
      for (n = 0; n < 16; n = n + 1) if (bytes[8*n+:8] != 8'd0) bytes_in = n + 1;
    end
  endfunction

  // Each command is a transfer in 16 places: /CS high for five, then the mode and the byte.
  localparam integer FIRST = 32 * bytes_in(PRESET) - 1;
  localparam integer SIGN  = $clog2(FIRST + 1);

  reg  [SIGN:0] left;  // {byte, place, /WR low}, counting down
  reg  [2:0]    bus;
  reg           handed_over;
  wire [31:0]   count    = {{31 - SIGN{1'b0}}, left};
  wire [3:0]    place    = count[4:1];
  wire [15:0]   transfer = {5'd0, 3'b100, PRESET[8*count[8:5]+:8]};
  wire [22:0]   unused   = count[31:9];

  assign o_done = left[SIGN];
  assign o_bus  = handed_over ? i_bus : bus;

  // A transfer that the host has begun by then is passed over, as at power-on.
  always @(posedge i_clk) begin
    bus <= i_rst || o_done ? 3'b111 : {place > 4'd10, !count[0], transfer[place]};
    if (i_rst) left <= FIRST[SIGN:0];
    else if (!o_done) left <= left - 1'b1;
    handed_over <= !i_rst && (handed_over || o_done && bus[2] && i_bus[2]);
  end

endmodule

`default_nettype wire
