// An iCE40's PLL, from the 12 MHz that all three boards have.
`default_nettype none

module lcd1621_ice40_pll #(
    parameter integer CLK_HZ   = 48_000_000,  // from 17 to 66 MHz, in steps of 750 kHz
    parameter [0:0]   FROM_PAD = 1'b0         // the 12 MHz is on the PLL's own pad
) (
    input  wire i_clk,
    output wire o_clk,
    output wire o_locked
);

  // The VCO must run at 533 to 1066 MHz.
  localparam integer DIVQ = CLK_HZ < 33_320_000 ? 5 : 4;
  localparam integer DIVF = (CLK_HZ << DIVQ) / 12_000_000 - 1;

  generate
    if (FROM_PAD) begin : from_pad
      SB_PLL40_PAD #(
          .FEEDBACK_PATH("SIMPLE"), .FILTER_RANGE(3'd1), .DIVR(4'd0), .DIVF(DIVF[6:0]), .DIVQ(DIVQ[2:0])
      ) pll (
          .PACKAGEPIN(i_clk), .PLLOUTGLOBAL(o_clk), .LOCK(o_locked), .RESETB(1'b1), .BYPASS(1'b0)
      );
    end else begin : from_fabric
      SB_PLL40_CORE #(
          .FEEDBACK_PATH("SIMPLE"), .FILTER_RANGE(3'd1), .DIVR(4'd0), .DIVF(DIVF[6:0]), .DIVQ(DIVQ[2:0])
      ) pll (
          .REFERENCECLK(i_clk), .PLLOUTGLOBAL(o_clk), .LOCK(o_locked), .RESETB(1'b1), .BYPASS(1'b0)
      );
    end
  endgenerate

endmodule

`default_nettype wire
