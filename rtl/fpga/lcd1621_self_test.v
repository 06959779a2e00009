// A host that shows a test pattern, as a function of a free count. In each 512 counts it sends
// SYS EN and LCD ON, and then writes the whole RAM. It sends no BIAS, so that of PRESET holds.
//
//   pictures  0 to 15   every dot
//            16 to 31   each common in turn
//            32 to 63   each SEG in turn
`default_nettype none

module lcd1621_self_test (
    input  wire [5:0] i_picture,
    input  wire [8:0] i_count,
    output wire [2:0] o_bus       // DATA, /WR, /CS
);

  // The 32 places before the RAM's 128: the commands, two with /CS high, and a write's beginning
  localparam [31:0] BITS = {3'b100, 8'h01, 1'b0, 8'h03, 1'b0, 2'b00, 3'b101, 6'd0};
  localparam [31:0] CS_N = {21'd0, 2'b11, 9'd0};

  wire [7:0] place   = i_count[8:1];
  wire [4:0] address = place[6:2];
  wire [1:0] common  = place[1:0];

  wire dot = i_picture[5] ? address == i_picture[4:0] : !i_picture[4] || common == i_picture[3:2];

  assign o_bus = place[7] ? {dot, i_count[0], 1'b0} :
                 place[6:5] == 2'b11 ? {BITS[~place[4:0]], i_count[0], CS_N[~place[4:0]]} : 3'b111;

endmodule

`default_nettype wire
