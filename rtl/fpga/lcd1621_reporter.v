// Reports RAM and settings as a line of text: when they change, and after QUIET character times
// without a change. Each line is one instant's state. docs/reference/uart.md gives the fields.
//
//   @10 00000000000000000000000000000000 E01C 1234 CR LF
`default_nettype none

module lcd1621_reporter #(
    parameter integer QUIET     = 2880,
    parameter integer PART_BITS = 3      // or 4, as lcd1621_part_number's BITS
) (
    input  wire         i_clk,

    input  wire [PART_BITS-1:0] i_part,
    input  wire [127:0] i_ram,
    input  wire [15:0]  i_settings,

    input  wire         i_ready,
    output wire         o_valid,
    output wire [7:0]   o_byte
);

  localparam [3:0] FORMAT = 4'd1;
  localparam [5:0] MARK = 6'd0, BEFORE_RAM = 6'd3, BEFORE_SETTINGS = 6'd36, BEFORE_CRC = 6'd41,
                   CR = 6'd46, LF = 6'd47, RESTING = 6'd48;
  localparam integer BITS = $clog2(QUIET + 1);

  wire [127:0] nibbles;

  genvar a;
  generate
    for (a = 0; a < 32; a = a + 1) begin : address
      assign nibbles[4*(31-a)+:4] = {i_ram[96+a], i_ram[64+a], i_ram[32+a], i_ram[a]};
    end
  endgenerate

  wire [3:0]   part    = {PART_BITS > 3 && i_part[PART_BITS-1], i_part[2:0]};
  wire [151:0] present = {FORMAT, part, nibbles, i_settings};

  // `sent` turns once round during a line, and is then ready to be compared with the present.
  reg [151:0]    sent;
  reg [15:0]     crc;
  reg [5:0]      column;
  reg [BITS-1:0] rest_left;
  initial sent      = 152'd0;
  initial column    = RESTING;
  initial rest_left = 0;

  wire       is_space = column == BEFORE_RAM || column == BEFORE_SETTINGS || column == BEFORE_CRC;
  wire       in_crc   = column > BEFORE_CRC;
  wire [3:0] digit    = in_crc ? crc[15:12] : sent[151:148];

  wire [15:0] next_crc;
  wire [7:0]  hex;

  lcd1621_line_digit line_digit (.i_crc(crc), .i_digit(digit), .o_crc(next_crc), .o_character(hex));

  assign o_valid = column != RESTING;
  assign o_byte  = column == MARK ? "@" : column == CR ? 8'h0D : column == LF ? 8'h0A :
                   is_space ? " " : hex;

  always @(posedge i_clk)
    if (i_ready) begin
      if (o_valid) begin
        column <= column + 6'd1;
        if (column != MARK && !is_space) begin
          crc <= next_crc;
          if (!in_crc) sent <= {sent[147:0], sent[151:148]};
        end
      end else if (sent != present || rest_left == 0) begin
        column    <= MARK;
        sent      <= present;
        crc       <= 16'hFFFF;
        rest_left <= QUIET[BITS-1:0];
      end else rest_left <= rest_left - 1'b1;
    end

endmodule

`default_nettype wire
