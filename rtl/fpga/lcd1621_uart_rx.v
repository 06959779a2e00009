// A UART receiver: 8 data bits, no parity, 1 stop bit. A byte with a low stop bit is dropped.
`default_nettype none

module lcd1621_uart_rx #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer BAUD   = 115_200
) (
    input  wire       i_clk,
    input  wire       i_rx,     // synchronised

    output reg        o_valid,  // for one clock
    output reg  [7:0] o_byte
);

  localparam [4:0] MID_START = 5'd0, MID_STOP = 5'd18;

  reg       receiving;
  reg [4:0] halves;  // of a bit, since the start bit fell
  wire      half_end;
  initial {receiving, o_valid} = 2'b00;

  lcd1621_tick #(
      .CLK_HZ (CLK_HZ),
      .TICK_HZ(2 * BAUD)
  ) half_ends (
      .i_clk (i_clk),
      .i_rst (!receiving),
      .o_tick(half_end)
  );

  always @(posedge i_clk) begin
    o_valid <= 1'b0;
    if (!receiving) {receiving, halves} <= {!i_rx, 5'd0};
    else if (half_end) begin
      halves <= halves + 5'd1;
      if (halves == MID_START) receiving <= !i_rx;
      else if (halves == MID_STOP) {receiving, o_valid} <= {1'b0, i_rx};
      else if (!halves[0]) o_byte <= {i_rx, o_byte[7:1]};
    end
  end

endmodule

`default_nettype wire
