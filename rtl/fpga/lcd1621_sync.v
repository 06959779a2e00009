// Brings pins into the clock domain, and drops glitches. A level counts once SAMPLES clocks in a
// row have seen it, so every pin has the same delay and edges keep their order.
`default_nettype none

module lcd1621_sync #(
    parameter integer PINS    = 1,
    parameter integer SAMPLES = 2
) (
    input  wire            i_clk,
    input  wire [PINS-1:0] i_pins,
    output wire [PINS-1:0] o_pins,
    output wire [PINS-1:0] o_dropped  // for one clock: a pulse has ended too soon to count
);

  genvar n;
  generate
    for (n = 0; n < PINS; n = n + 1) begin : pin
      // Bit 0 may be metastable, and feeds nothing but bit 1.
      (* ASYNC_REG = "TRUE" *) reg [SAMPLES:0] seen;
      reg level;
      initial seen  = {(SAMPLES + 1) {1'b1}};
      initial level = 1'b1;

      always @(posedge i_clk) begin
        seen  <= {seen[SAMPLES-1:0], i_pins[n]};
        level <= level ? |seen[SAMPLES:1] : &seen[SAMPLES:1];
      end

      localparam integer BEFORE = SAMPLES > 1 ? 2 : 1;

      assign o_pins[n]    = level;
      assign o_dropped[n] = seen[BEFORE] != level && seen[1] == level;
    end
  endgenerate

endmodule

`default_nettype wire
