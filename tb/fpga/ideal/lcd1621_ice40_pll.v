// Stands in for the PLL in simulation, where the rig gives the clock at the PLL's rate.
`default_nettype none

module lcd1621_ice40_pll #(
    // verilator lint_off UNUSEDPARAM
    parameter integer CLK_HZ   = 48_000_000,
    parameter [0:0]   FROM_PAD = 1'b0
    // verilator lint_on UNUSEDPARAM
) (
    input  wire i_clk,
    output wire o_clk,
    output wire o_locked
);

  assign {o_clk, o_locked} = {i_clk, 1'b1};

endmodule

`default_nettype wire
