// Says what the host is doing, from the pins alone, by counting bits as the datasheet does.
`default_nettype none

module bus_observer (
    input  wire       i_clk,
    input  wire       i_rst,
    input  wire       i_takes_read,
    input  wire       i_cs_n,
    input  wire       i_wr_n,
    input  wire       i_rd_n,
    input  wire       i_data,

    output wire       o_wr_edge,
    output wire       o_rd_fall,
    output wire       o_writing,       // mode 101, and the address is whole
    output wire       o_reading,       // mode 110, likewise
    output wire       o_whole_nibble,  // its fourth bit comes in this clock
    output wire [5:0] o_address,
    output wire [3:0] o_nibble,

    // Induction needs to know that the core is at the same place. That is proved, not assumed.
    input  wire [2:0] i_core_state,
    input  wire [8:0] i_core_field,
    input  wire [5:0] i_core_address,
    output reg        o_in_step
);

  reg       wr_n_before, rd_n_before, cs_has_been_high;
  reg [3:0] head_bits;  // of mode and address, up to 9
  reg [2:0] mode, low_bits;
  reg [5:0] address;
  reg [1:0] nibble_bits;

  wire wr_rise = o_wr_edge && i_wr_n;
  wire in_data = cs_has_been_high && head_bits == 4'd9;

  assign o_wr_edge      = i_wr_n != wr_n_before;
  assign o_rd_fall      = rd_n_before && !i_rd_n;
  assign o_writing      = in_data && mode == 3'b101;
  assign o_reading      = in_data && mode == 3'b110 && i_takes_read;
  assign o_whole_nibble = o_writing && wr_rise && nibble_bits == 2'd3;
  assign o_address      = address;
  assign o_nibble       = {i_data, low_bits[0], low_bits[1], low_bits[2]};

  always @(posedge i_clk) begin
    wr_n_before      <= i_wr_n;
    rd_n_before      <= i_rd_n;
    cs_has_been_high <= i_cs_n || cs_has_been_high && !i_rst;

    if (i_cs_n || i_rst) {head_bits, nibble_bits} <= 6'd0;
    else if (wr_rise) begin
      if (head_bits < 4'd9) head_bits <= head_bits + 4'd1;
      if (head_bits < 4'd3) mode <= {mode[1:0], i_data};
      else if (head_bits < 4'd9) address <= {address[4:0], i_data};
      else begin
        low_bits    <= {low_bits[1:0], i_data};
        nibble_bits <= nibble_bits + 2'd1;
        if (o_whole_nibble) address <= address + 6'd1;
      end
    end
  end

  function [8:0] field_of(input [5:0] bits, input [3:0] count);
    field_of = 9'd1 << count | {3'd0, bits} & ~(9'h1FF << count);
  endfunction

  localparam [2:0] MODE = 3'd1, COMMAND = 3'd2, IGNORE = 3'd3, WRITE_ADDRESS = 3'd4, WRITE = 3'd5,
                   READ_ADDRESS = 3'd6, READ = 3'd7;

  wire is_data_mode = mode == 3'b101 || mode == 3'b110 && i_takes_read;

  always @*
    if (!cs_has_been_high) o_in_step = i_core_state == IGNORE;
    else if (head_bits < 4'd3)
      o_in_step = (i_core_state == MODE || i_core_state == 3'd0 && head_bits == 4'd0) &&
                  i_core_field == field_of({3'd0, mode}, head_bits) && nibble_bits == 2'd0;
    else if (!is_data_mode) o_in_step = i_core_state == (mode == 3'b100 ? COMMAND : IGNORE);
    else if (head_bits < 4'd9)
      o_in_step = i_core_state == (mode == 3'b101 ? WRITE_ADDRESS : READ_ADDRESS) &&
                  i_core_field == field_of(address, head_bits - 4'd3) && nibble_bits == 2'd0;
    else if (o_writing)
      o_in_step = i_core_state == WRITE && i_core_address == address &&
                  i_core_field == field_of({3'd0, low_bits}, {2'd0, nibble_bits});
    else o_in_step = o_reading && i_core_state == READ;

endmodule

`default_nettype wire
