// Stands in for the core: a batch of mutants, of which the environment variable MUTANT picks one.
`default_nettype none

module lcd1621_core (
    input  wire         i_clk, i_rst, i_lqfp44, i_rc_tick, i_osci_tick,
    input  wire [2:0]   i_part,
    input  wire         i_cs_n, i_wr_n, i_rd_n, i_data,
    output wire         o_osco_en, o_data, o_data_oe, o_irq_oe, o_bz, o_bz_n, o_third_bias,
    output wire [3:0]   o_com_msb, o_com_lsb,
    output wire [31:0]  o_seg_msb, o_seg_lsb,
    output wire [127:0] o_ram,
    output wire [15:0]  o_settings,
    output wire [2:0]   o_half_slot, o_serial_state
);

  reg [15:0] mutant;
  initial mutant = $c16("std::stoi(getenv(\"MUTANT\"))");

  mutated_core core (.*);

endmodule

`default_nettype wire
