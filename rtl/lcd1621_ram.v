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

  always @(posedge i_clk)
    if (i_rst) {row3, row2, row1, row0} <= 128'd0;
    else if (i_write)
      for (a = 0; a < 32; a = a + 1)
        if (i_address == a[5:0] && i_cells[a]) {row3[a], row2[a], row1[a], row0[a]} <= i_nibble;

  assign o_dots      = {row3, row2, row1, row0};
  assign o_read_data = !i_address[5] && o_dots[{i_read_bit, i_address[4:0]}];

endmodule

`default_nettype wire
