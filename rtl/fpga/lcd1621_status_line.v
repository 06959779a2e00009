// Stands between lcd1621_reporter and the UART, and adds a line of status: when the status changes,
// and before each report unless it is all zeros. docs/reference/uart.md gives the fields.
//
//   #120004000B 1234 CR LF
//
// It samples its status in the clock in which the reporter samples the chip. The first digit is 1
// if the report of that instant follows, and 0 if the last report still held.
`default_nettype none

module lcd1621_status_line (
    input  wire        i_clk,
    input  wire [35:0] i_status,

    // From the reporter
    output wire        o_ready,
    input  wire        i_valid,
    input  wire [7:0]  i_byte,

    // To the UART
    input  wire        i_ready,
    output wire        o_valid,
    output wire [7:0]  o_byte
);

  localparam [4:0] MARK = 5'd0, FOLLOWS = 5'd1, SPACE = 5'd11, CR = 5'd16, LF = 5'd17,
                   RESTING = 5'd18;

  // `sent` turns once round during a line, and is then ready to be compared with the present.
  reg [35:0] sent;
  reg [15:0] crc;
  reg [4:0]  column;
  reg        sampled, changed;
  initial {sent, column, sampled} = {36'd0, RESTING, 1'b0};

  wire        resting  = column == RESTING;
  wire        samples  = o_ready && !i_valid;
  wire        in_field = column > FOLLOWS && column < SPACE;
  wire [3:0]  digit    = in_field ? sent[35:32] : column > SPACE ? crc[15:12] : {3'd0, i_valid};
  wire [15:0] next_crc;
  wire [7:0]  hex;

  lcd1621_line_digit line_digit (.i_crc(crc), .i_digit(digit), .o_crc(next_crc), .o_character(hex));

  assign o_ready = i_ready && resting;
  assign o_valid = i_valid || !resting;
  assign o_byte  = resting ? i_byte : column == MARK ? "#" : column == SPACE ? " " :
                   column == CR ? 8'h0D : column == LF ? 8'h0A : hex;

  always @(posedge i_clk) begin
    sampled <= samples;
    changed <= sent != i_status;
    if (samples) sent <= i_status;
    if (sampled && (changed || i_valid && sent != 36'd0)) column <= MARK;

    if (i_ready && !resting) begin
      column <= column + 5'd1;
      if (column != SPACE) crc <= column == MARK ? 16'hFFFF : next_crc;
      if (in_field) sent <= {sent[31:0], sent[35:32]};
    end
  end

endmodule

`default_nettype wire
