// What glass on the pin-level chip would show, read off its pins. A common's dots are renewed in the
// first half of its slot, when a lit one has all of VLCD across it.
`timescale 1ps / 1ps
`default_nettype none

// verilator lint_off BLKSEQ
module lcd1621_lit_dots #(
    parameter [3:0] COM_PINS = 4'hF
) (
    input  wire [11:0]  i_com,
    input  wire [95:0]  i_seg,
    input  wire [2:0]   i_half_slot,
    input  wire [1:0]   i_last_common,
    output wire [127:0] o_lit  // a hex digit for each SEG, SEG0 first
);

  // Inlined by Verilator 5.006, it would take the time unit of the module around it.
  // verilator no_inline_module

  reg [127:0] seen;
  integer segment;
  initial seen = 0;

  // A picosecond later, the pins have settled.
  always @(i_com or i_seg)
    #1 if (i_com == 12'd0 && i_seg == 96'd0) seen = 0;
    else if (!i_half_slot[0])
      for (segment = 0; segment < 32; segment = segment + 1)
        seen[{~segment[4:0], i_half_slot[2:1]}] = i_seg[3*segment+:3] == 3'd6;

  assign o_lit = seen & {32{COM_PINS & 4'hF >> ~i_last_common}};

endmodule

// verilator lint_on BLKSEQ
`resetall
