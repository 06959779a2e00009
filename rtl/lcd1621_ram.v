// The 32 x 4 display RAM, kept as one row of 32 dots for each common, as the scan reads it.
`default_nettype none

module lcd1621_ram (
    input  wire         i_clk,
    input  wire         i_rst,

    input  wire [31:0]  i_cells,    // strap: the addresses that store

    // Addresses 32 to 63 store nothing and read 0
    input  wire [5:0]   i_address,
    input  wire         i_write,
    input  wire [3:0]   i_nibble,
    input  wire [1:0]   i_read_bit,
    output wire         o_read_data,

    output wire [127:0] o_dots      // bit 32k + a is Dk of address a
);

  reg [31:0] row0, row1, row2, row3;
  integer a;

  // Eight addresses share a clock enable, and gates pick one of them. That puts to use the LUT in
  // front of each flip-flop; synthesis would turn a plain `if` into 32 enables, a cell each.
  function [7:0] merged(input [7:0] old, input [7:0] place, input dot);
    merged = old & ~place | {8{dot}} & place;
  endfunction

  wire [7:0] place = 8'd1 << i_address[2:0];

  always @(posedge i_clk)
    if (i_rst) {row3, row2, row1, row0} <= 128'd0;
    else if (i_write)
      for (a = 0; a < 32; a = a + 8)
        if (i_address[5:3] == a[5:3]) begin
          row0[a+:8] <= i_cells[a+:8] & merged(row0[a+:8], place, i_nibble[0]);
          row1[a+:8] <= i_cells[a+:8] & merged(row1[a+:8], place, i_nibble[1]);
          row2[a+:8] <= i_cells[a+:8] & merged(row2[a+:8], place, i_nibble[2]);
          row3[a+:8] <= i_cells[a+:8] & merged(row3[a+:8], place, i_nibble[3]);
        end

  assign o_dots      = {row3, row2, row1, row0};
  assign o_read_data = !i_address[5] && o_dots[{i_read_bit, i_address[4:0]}];

endmodule

`default_nettype wire
