// A techmap for netlists, where the rig gives the clock at the PLL's rate.
module SB_PLL40_CORE (input REFERENCECLK, RESETB, BYPASS, output PLLOUTGLOBAL, LOCK);
  parameter FEEDBACK_PATH = "", FILTER_RANGE = 0, DIVR = 0, DIVF = 0, DIVQ = 0;
  assign {PLLOUTGLOBAL, LOCK} = {REFERENCECLK, RESETB && !BYPASS};
endmodule

module SB_PLL40_PAD (input PACKAGEPIN, RESETB, BYPASS, output PLLOUTGLOBAL, LOCK);
  parameter FEEDBACK_PATH = "", FILTER_RANGE = 0, DIVR = 0, DIVF = 0, DIVQ = 0;
  assign {PLLOUTGLOBAL, LOCK} = {PACKAGEPIN, RESETB && !BYPASS};
endmodule
