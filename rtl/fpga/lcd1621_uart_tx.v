// A UART transmitter: 8 data bits, no parity, 1 stop bit.
`default_nettype none

module lcd1621_uart_tx #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer BAUD   = 115_200
) (
    input  wire       i_clk,

    output wire       o_ready,  // for one clock, once in a character's time
    input  wire       i_valid,  // looked at with o_ready
    input  wire [7:0] i_byte,

    output wire       o_tx
);

  wire bit_end;

  lcd1621_tick #(
      .CLK_HZ (CLK_HZ),
      .TICK_HZ(BAUD)
  ) bit_ends (
      .i_clk (i_clk),
      .i_rst (1'b0),
      .o_tick(bit_end)
  );

  reg [8:0] bits;
  reg [3:0] place;
  initial bits  = 9'h1FF;
  initial place = 4'd0;

  assign o_ready = bit_end && place == 4'd9;
  assign o_tx    = bits[0];

  always @(posedge i_clk)
    if (bit_end) begin
      place <= o_ready ? 4'd0 : place + 4'd1;
      bits  <= o_ready && i_valid ? {i_byte, 1'b0} : {1'b1, bits[8:1]};
    end

endmodule

`default_nettype wire
