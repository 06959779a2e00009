// One hex digit of a line that ends in its CRC-16/CCITT-FALSE: the digit's character, and the CRC
// after it. Fed its own top digit, the CRC only shifts, which is how it is sent.
`default_nettype none

module lcd1621_line_digit (
    input  wire [15:0] i_crc,
    input  wire [3:0]  i_digit,
    output wire [15:0] o_crc,
    output wire [7:0]  o_character
);

  wire [3:0] top = i_crc[15:12] ^ i_digit;

  assign o_crc       = {i_crc[11:0], 4'd0} ^ {top, 12'd0} ^ {7'd0, top, 5'd0} ^ {12'd0, top};
  assign o_character = {4'd0, i_digit} + (i_digit < 4'd10 ? "0" : "A" - 8'd10);

endmodule

`default_nettype wire
