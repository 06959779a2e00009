// The core beside one of its mutants. They are equivalent if o_differ can never be high.
//
// The inputs are free but for the core's own terms: the first clock is a reset, the straps change
// only in a reset, and /RD does not fall in the clock in which /WR rises.
`default_nettype none

module miter (
    input  wire [15:0] mutant,
    input  wire        i_clk, i_lqfp44_wish, i_rst_wish, i_rd_n_wish,
    input  wire [2:0]  i_part_wish,
    input  wire        i_rc_tick, i_osci_tick, i_cs_n, i_wr_n, i_data,
    output wire        o_differ
);

  reg       was_reset = 1'b0;
  reg       held_lqfp44, wr_n_before, rd_n_before;
  reg [2:0] held_part;

  wire       i_rst    = i_rst_wish || !was_reset;
  wire       i_lqfp44 = i_rst ? i_lqfp44_wish : held_lqfp44;
  wire [2:0] i_part   = i_rst ? i_part_wish : held_part;
  wire       i_rd_n   = i_rd_n_wish || rd_n_before && i_wr_n && !wr_n_before;

  always @(posedge i_clk) begin
    was_reset <= 1'b1;
    {held_part, held_lqfp44, wr_n_before, rd_n_before} <= {i_part, i_lqfp44, i_wr_n, i_rd_n};
  end

  wire [228:0] good, bad;

`define OUTPUTS(to) \
      .o_data(to[0]), .o_data_oe(to[1]), .o_osco_en(to[2]), .o_irq_oe(to[3]), .o_bz(to[4]), \
      .o_bz_n(to[5]), .o_third_bias(to[6]), .o_com_msb(to[10:7]), .o_com_lsb(to[14:11]), \
      .o_seg_msb(to[46:15]), .o_seg_lsb(to[78:47]), .o_ram(to[206:79]), \
      .o_settings(to[222:207]), .o_half_slot(to[225:223]), .o_serial_state(to[228:226])

  lcd1621_core original (`OUTPUTS(good), .*);
  mutated_core mutated (`OUTPUTS(bad), .*);

  // A lemma, proved along with the rest, without which induction stalls: the settings of a block
  // that the part lacks keep their first values.
  wire [15:0] settings = good[222:207];
  wire takes_osci, takes_timer, takes_tone;

  lcd1621_straps straps (
      .i_part(held_part), .i_lqfp44(held_lqfp44),
      .o_takes_osci(takes_osci), .o_takes_timer(takes_timer), .o_takes_tone(takes_tone)
  );

  wire strayed = was_reset && (!takes_osci && settings[6:5] != 0 ||
                               !takes_tone && settings[12:11] != 0 ||
                               !takes_timer && {settings[15:13], settings[10:8]} != 6'o70);

  // o_data means nothing while o_data_oe is low.
  wire differ = !i_rst && (good[228:1] != bad[228:1] || good[1] && good[0] != bad[0]);

`ifdef CUT  // cut.awk sets the settings free, and so the lemma does not hold
  assign o_differ = differ;
`else
  assign o_differ = differ || strayed;
`endif

endmodule

`default_nettype wire
