// DATA is driven only after a falling /RD in a data mode, and only until /WR moves or /CS rises.
`default_nettype none

module data_property (
    input  wire       i_clk,
    input  wire       i_rst,
    input  wire       i_powered,
    input  wire       i_in_step,
    input  wire       i_has_rd,
    input  wire       i_cs_n,
    input  wire       i_wr_edge,
    input  wire       i_rd_fall,
    input  wire       i_writing,
    input  wire       i_reading,
    input  wire       i_data_oe,

    output wire       o_holds,
    output wire [3:0] o_witnessed
);

  wire in_data_mode = i_writing || i_reading;
  reg  asked;

  always @(posedge i_clk)
    if (i_rst || i_cs_n) asked <= 1'b0;
    else if (i_rd_fall && in_data_mode && i_has_rd) asked <= 1'b1;
    else if (i_wr_edge) asked <= 1'b0;

  assign o_holds = !i_powered || i_in_step && i_data_oe == asked;

  assign o_witnessed = {4{i_powered}} & {
    i_data_oe && i_reading,
    i_data_oe && i_writing,
    i_data_oe && i_wr_edge,
    i_rd_fall && !i_cs_n && !in_data_mode
  };

endmodule

`default_nettype wire
