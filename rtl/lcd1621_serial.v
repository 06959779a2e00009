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

  // The bits of the mode, address, command or nibble so far, behind a leading 1. That 1 counts
  // them: it first reaches field[n] when n bits are in.
  localparam [8:0] EMPTY = 9'd1;

  reg [8:0] field;
  reg       wr_n_before, rd_n_before;

  wire [7:0] bits = {field[6:0], i_data};
  wire wr_rise = i_wr_n && !wr_n_before;
  wire rd_fall = !i_rd_n && rd_n_before && i_has_rd;

  assign o_command_valid = wr_rise && o_state == COMMAND && field[8:7] == 2'b01;
  assign o_command       = bits;
  assign o_write         = wr_rise && o_state == WRITE && field[3];
  assign o_nibble        = {bits[0], bits[1], bits[2], bits[3]};  // D0 came first

  always @(posedge i_clk) begin
    wr_n_before <= i_wr_n;
    rd_n_before <= i_rd_n;

    if (o_state == IDLE) o_state <= MODE;
    if (i_wr_n != wr_n_before) o_data_oe <= 1'b0;

    if (wr_rise) begin
      field <= {field[7:0], i_data};
      case (o_state)
        MODE:
        if (field[2]) begin
          field <= EMPTY;
          case (bits[2:0])
            3'b100:  o_state <= COMMAND;
            3'b101:  o_state <= WRITE_ADDRESS;
            3'b110:  o_state <= i_takes_read ? READ_ADDRESS : IGNORE;
            default: o_state <= IGNORE;
          endcase
        end
        COMMAND: if (field[8]) field <= EMPTY;
        WRITE_ADDRESS, READ_ADDRESS:
        if (field[5]) begin
          field     <= EMPTY;
          o_address <= bits[5:0];
          o_state   <= o_state == READ_ADDRESS ? READ : WRITE;
        end
        default: ;
      endcase
    end

    if (o_write) begin
      field      <= EMPTY;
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
      field      <= EMPTY;
      o_read_bit <= 2'd0;
      o_data     <= 1'b0;
      o_data_oe  <= 1'b0;
    end
  end

endmodule

`default_nettype wire
