// Turns a part's name into its number. A wrong name stops elaboration.
//
// The low three bits name the die, and are the core's i_part. The fourth marks a smaller part made
// of that die, which only lcd1621_package tells apart.
`default_nettype none

module lcd1621_part_number #(
    parameter [127:0] PART = "cms1621",
    parameter integer BITS = 3           // 3 for lcd1621_core, 4 for lcd1621_package
) (
    output wire [BITS-1:0] o_part
);

  localparam [4:0] UNKNOWN = 5'd16;
  localparam [4:0] NUMBER = PART == "cms1621"  ? 5'd0 :
                            PART == "cms1621c" ? 5'd1 :
                            PART == "cms1621e" ? 5'd2 :
                            PART == "tm1621"   ? 5'd3 :
                            PART == "cs1621b"  ? 5'd4 :
                            PART == "cs1621"   ? 5'd4 :
                            PART == "bm1621"   ? 5'd5 :
                            PART == "ht1621"   ? 5'd6 :
                            PART == "ht1621b"  ? 5'd6 :
                            PART == "vk1621"   ? 5'd6 :
                            PART == "tm1621c"  ? 5'd7 :
                            PART == "ht1621d"  ? 5'd14 :
                            PART == "tm1621d"  ? 5'd15 : UNKNOWN;

  assign o_part = NUMBER[BITS-1:0];

  // Verilog-2005 has no $error, so the message is the name of a module that does not exist.
  generate
    if (NUMBER == UNKNOWN) begin : wrong_name
      lcd1621_PART_must_be_a_lower_case_part_name stop ();
    end
  endgenerate

endmodule

`default_nettype wire
