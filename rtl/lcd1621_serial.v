// The serial interface: turns /CS, /WR, /RD and DATA into commands and RAM accesses.
`default_nettype none

module lcd1621_serial (
    input  wire       i_clk,
    input  wire       i_rst,

    // Straps
    input  wire       i_takes_read,
    input  wire       i_has_rd,

    // Pins
    input  wire       i_cs_n,
    input  wire       i_wr_n,
    input  wire       i_rd_n,
    input  wire       i_data,
    output reg        o_data,
    output reg        o_data_oe,

    // Commands
    output wire       o_command_valid,
    output wire [7:0] o_command,

    // RAM
    output reg  [5:0] o_address,
    output wire       o_write,
    output wire [3:0] o_nibble,
    output reg  [1:0] o_read_bit,
    input  wire       i_read_data,

    output reg  [2:0] o_state
);

  localparam [2:0] IDLE = 3'd0, MODE = 3'd1, COMMAND = 3'd2, IGNORE = 3'd3,
                   WRITE_ADDRESS = 3'd4, WRITE = 3'd5, READ_ADDRESS = 3'd6, READ = 3'd7;

  reg       wr_n_before, rd_n_before;
  reg [3:0] bit_count;  // within the mode, address, command or nibble
  reg [6:0] earlier_bits;

  wire [7:0] bits = {earlier_bits, i_data};
  wire wr_rise = i_wr_n && !wr_n_before;
  wire rd_fall = !i_rd_n && rd_n_before && i_has_rd;

  assign o_command_valid = wr_rise && o_state == COMMAND && bit_count == 4'd7;
  assign o_command       = bits;
  assign o_write         = wr_rise && o_state == WRITE && bit_count == 4'd3;
  assign o_nibble        = {bits[0], bits[1], bits[2], bits[3]};  // D0 came first

  always @(posedge i_clk) begin
    wr_n_before <= i_wr_n;
    rd_n_before <= i_rd_n;

    if (o_state == IDLE) o_state <= MODE;
    if (i_wr_n != wr_n_before) o_data_oe <= 1'b0;

    if (wr_rise) begin
      earlier_bits <= bits[6:0];
      bit_count    <= bit_count + 4'd1;
      case (o_state)
        MODE:
        if (bit_count == 4'd2) begin
          bit_count <= 4'd0;
          case (bits[2:0])
            3'b100:  o_state <= COMMAND;
            3'b101:  o_state <= WRITE_ADDRESS;
            3'b110:  o_state <= i_takes_read ? READ_ADDRESS : IGNORE;
            default: o_state <= IGNORE;
          endcase
        end
        COMMAND: if (bit_count == 4'd8) bit_count <= 4'd0;
        WRITE_ADDRESS, READ_ADDRESS:
        if (bit_count == 4'd5) begin
          bit_count <= 4'd0;
          o_address <= bits[5:0];
          o_state   <= o_state == READ_ADDRESS ? READ : WRITE;
        end
        default: ;
      endcase
    end

    if (o_write) begin
      bit_count  <= 4'd0;
      o_read_bit <= 2'd0;
      o_address  <= o_address + 6'd1;
    end

    if (rd_fall && (o_state == READ || o_state == WRITE)) begin
      o_data     <= i_read_data;
      o_data_oe  <= 1'b1;
      o_read_bit <= o_read_bit + 2'd1;
      if (o_state == READ && o_read_bit == 2'd3) o_address <= o_address + 6'd1;
    end

    // After power-on the interface does nothing until /CS has been high.
    if (i_cs_n || i_rst) begin
      o_state    <= i_cs_n ? IDLE : IGNORE;
      bit_count  <= 4'd0;
      o_read_bit <= 2'd0;
      o_data     <= 1'b0;
      o_data_oe  <= 1'b0;
    end
  end

endmodule

`default_nettype wire
