// An enable that is high for one clock, TICK_HZ times a second. The mean rate is exact, and no tick
// is more than one clock from its place. TICK_HZ must be below CLK_HZ.
`default_nettype none

module lcd1621_tick #(
    parameter integer CLK_HZ  = 12_000_000,
    parameter integer TICK_HZ = 256_000
) (
    input  wire i_clk,
    input  wire i_rst,
    output wire o_tick
);

  // Euclid needs at most 45 steps for 31 bits.
  function integer gcd(input integer x, input integer y);
    integer step, rest, divisor;
    begin
      gcd     = x;
      divisor = y;
      for (step = 0; step < 45; step = step + 1)
        if (divisor != 0) begin
          rest    = gcd % divisor;
          gcd     = divisor;
          divisor = rest;
        end
    end
  endfunction

  // TICKS ticks in every CLOCKS clocks
  localparam integer CLOCKS = CLK_HZ / gcd(CLK_HZ, TICK_HZ);
  localparam integer TICKS  = TICK_HZ / gcd(CLK_HZ, TICK_HZ);
  localparam integer SIGN   = $clog2(CLOCKS);
  localparam integer START  = CLOCKS - 1;
  localparam integer REFILL = CLOCKS - TICKS;

  reg [SIGN:0] credit;
  initial credit = START[SIGN:0];

  assign o_tick = credit[SIGN];

  always @(posedge i_clk)
    if (i_rst) credit <= START[SIGN:0];
    else credit <= credit + (o_tick ? REFILL[SIGN:0] : -TICKS[SIGN:0]);

endmodule

`default_nettype wire
