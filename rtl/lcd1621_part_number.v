// Turns a part's name into the core's i_part strap. A wrong name stops elaboration.
`default_nettype none

module lcd1621_part_number #(
    parameter [127:0] PART = "cms1621"
) (
    output wire [2:0] o_part
);

  localparam [2:0] UNKNOWN = 3'd7;
  localparam [2:0] NUMBER = PART == "cms1621"  ? 3'd0 :
                            PART == "cms1621c" ? 3'd1 :
                            PART == "cms1621e" ? 3'd2 :
                            PART == "tm1621"   ? 3'd3 :
                            PART == "cs1621b"  ? 3'd4 :
                            PART == "bm1621"   ? 3'd5 :
                            PART == "ht1621"   ? 3'd6 : UNKNOWN;

  assign o_part = NUMBER;

  // Verilog-2005 has no $error, so the message is the name of a module that does not exist.
  generate
    if (NUMBER == UNKNOWN) begin : wrong_name
      lcd1621_PART_must_be_a_lower_case_part_name stop ();
    end
  endgenerate

endmodule

`default_nettype wire
