// RAM changes only by a whole written nibble, at its address; and every such nibble is stored.
`default_nettype none

module ram_property (
    input  wire         i_clk,
    input  wire         i_powered,
    input  wire         i_in_step,
    input  wire [31:0]  i_cells,
    input  wire         i_cs_n,
    input  wire         i_writing,
    input  wire         i_whole_nibble,
    input  wire [5:0]   i_address,
    input  wire [3:0]   i_nibble,
    input  wire [127:0] i_ram,

    output wire         o_holds,
    output wire [3:0]   o_witnessed
);

  wire in_range = i_address < 6'd32;
  wire stores   = in_range && i_cells[i_address[4:0]];

  reg [127:0] expected;
  reg         was_powered;
  initial was_powered = 1'b0;
  integer a;

  always @(posedge i_clk) begin
    was_powered <= i_powered;
    expected    <= i_ram;
    for (a = 0; a < 32; a = a + 1)
      if (i_whole_nibble && stores && i_address == a[5:0])
        {expected[96+a], expected[64+a], expected[32+a], expected[a]} <= i_nibble;
  end

  wire only_cells_store = (i_ram & ~{4{i_cells}}) == 128'd0;

  assign o_holds = (!i_powered || i_in_step && only_cells_store) &&
                   (!was_powered || i_ram == expected);

  assign o_witnessed = {4{i_powered}} & {
    i_whole_nibble && stores && i_nibble != 4'd0,
    i_whole_nibble && !in_range,
    i_whole_nibble && in_range && !stores,
    i_writing && i_cs_n && !i_whole_nibble
  };

endmodule

`default_nettype wire
