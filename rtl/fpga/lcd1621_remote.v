// Lets `lcd1621 run --board` be the chip's host: each byte from the UART is one step of the bus.
// docs/reference/uart.md gives the bytes. None is ASCII, so a terminal's echo does nothing.
`default_nettype none

module lcd1621_remote #(
    parameter integer SETTLE = 24  // clocks in which the chip answers an edge
) (
    input  wire        i_clk,
    input  wire        i_rst,

    input  wire        i_valid,
    input  wire [7:0]  i_byte,

    // The chip
    output reg         o_has_bus,
    output reg  [3:0]  o_bus,         // DATA, /RD, /WR, /CS
    output reg         o_chip_rst,
    input  wire        i_chip_ready,
    input  wire [1:0]  i_answer,      // DATA is driven; it is high

    // For the status line
    output reg  [7:0]  o_steps,
    output reg  [15:0] o_answers      // the latest in bits 1:0
);

  localparam [7:0] KNOCK = 8'hC6, TAKE = 8'hD1, RELEASE = 8'hCB;
  localparam integer BITS = $clog2(SETTLE + 1);

  reg [BITS-1:0] settling;
  reg            knocked, stepping, samples;
  initial {o_has_bus, o_chip_rst, knocked, stepping, o_steps, o_answers} = 0;

  wire takes   = i_valid && knocked && i_byte == TAKE;
  wire is_step = i_valid && o_has_bus && i_byte[7:6] == 2'b10;

  always @(posedge i_clk) begin
    if (i_valid) knocked <= i_byte == KNOCK;
    o_chip_rst <= is_step && i_byte[5];

    if (is_step) begin
      {stepping, samples, o_bus} <= {1'b1, i_byte[4:0]};
      settling <= SETTLE[BITS-1:0];
    end else if (settling != 0) settling <= settling - 1'b1;
    else if (stepping && i_chip_ready) begin
      stepping <= 1'b0;
      o_steps  <= o_steps + 8'd1;
      if (samples) o_answers <= {o_answers[13:0], i_answer};
    end

    if (takes) o_has_bus <= 1'b1;
    if (i_rst || i_valid && i_byte == RELEASE) o_has_bus <= 1'b0;
    if (takes || !o_has_bus) {stepping, o_steps, o_answers, o_bus} <= {25'd0, 4'hF};
  end

endmodule

`default_nettype wire
