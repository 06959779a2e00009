// The core with every input free, and what is to be proved of it.
//
// Each property gives `holds`, which must be high for ever, and `witnessed`, whose bits mark the
// situations that it speaks of. The one assumption is that straps change only during reset.
`default_nettype none

module properties (
    input  wire       i_clk,
    input  wire       i_rst,
    input  wire [3:0] i_straps,
    input  wire       i_rc_tick,
    input  wire       i_osci_tick,
    input  wire       i_cs_n,
    input  wire       i_wr_n,
    input  wire       i_rd_n,
    input  wire       i_data,

    output wire       idle_holds,    output wire [1:0] idle_witnessed,
    output wire       quiet_holds,   output wire [4:0] quiet_witnessed,
    output wire       cs_holds,      output wire [7:0] cs_witnessed,
    output wire       ram_holds,     output wire [3:0] ram_witnessed,
    output wire       data_holds,    output wire [3:0] data_witnessed,
    output wire       glass_holds,   output wire [8:0] glass_witnessed,
    output wire       outputs_holds, output wire [4:0] outputs_witnessed
);

  reg [3:0] held_straps;
  reg       was_reset = 1'b0;
  wire [3:0] straps = i_rst ? i_straps : held_straps;

  always @(posedge i_clk) begin
    held_straps <= straps;
    if (i_rst) was_reset <= 1'b1;
  end

  wire powered = was_reset && !i_rst;

  wire         osco_en, data_oe, irq_oe, bz, bz_n, third_bias;
  wire [3:0]   com_msb, com_lsb;
  wire [31:0]  seg_msb, seg_lsb;
  wire [127:0] ram;
  wire [15:0]  settings;
  wire [2:0]   half_slot, serial_state;

  lcd1621_core core (
      .i_clk(i_clk), .i_rst(i_rst), .i_part(straps[2:0]), .i_lqfp44(straps[3]),
      .i_rc_tick(i_rc_tick), .i_osci_tick(i_osci_tick), .o_osco_en(osco_en),
      .i_cs_n(i_cs_n), .i_wr_n(i_wr_n), .i_rd_n(i_rd_n), .i_data(i_data),
      .o_data(), .o_data_oe(data_oe), .o_irq_oe(irq_oe), .o_bz(bz), .o_bz_n(bz_n),
      .o_com_msb(com_msb), .o_com_lsb(com_lsb), .o_seg_msb(seg_msb), .o_seg_lsb(seg_lsb),
      .o_third_bias(third_bias), .o_ram(ram), .o_settings(settings), .o_half_slot(half_slot),
      .o_serial_state(serial_state)
  );

  // Yosys joins each of these to the core's wire of that name as it flattens.
  (* hierconn *) wire        \core.serial.wr_n_before , \core.serial.rd_n_before , \core.o_data ;
  (* hierconn *) wire [8:0]  \core.serial.field ;
  (* hierconn *) wire [5:0]  \core.address ;
  (* hierconn *) wire [1:0]  \core.read_bit ;
  (* hierconn *) wire [2:0]  \core.clocks.by_eight ;
  (* hierconn *) wire [6:0]  \core.base_count ;
  (* hierconn *) wire [7:0]  \core.timebase.time_base ;
  (* hierconn *) wire [1:0]  \core.timebase.wdt_stages ;
  (* hierconn *) wire        \core.timebase.timed_out ;
  (* hierconn *) wire        \core.takes_read , \core.has_rd , \core.has_osci , \core.has_irq ;
  (* hierconn *) wire        \core.short_slot ;
  (* hierconn *) wire        \core.write , \core.commands.i_valid , \core.base_tick ;
  (* hierconn *) wire [31:0] \core.ram_cells , \core.seg_pins ;

  // Every flip-flop of the core: prove.sh holds this width to their count.
  wire [190:0] state = {
    ram, settings, half_slot[2:1], serial_state, data_oe, \core.o_data ,
    \core.serial.wr_n_before , \core.serial.rd_n_before , \core.serial.field , \core.address ,
    \core.read_bit , \core.clocks.by_eight , \core.base_count , \core.timebase.time_base ,
    \core.timebase.wdt_stages , \core.timebase.timed_out
  };

  idle_property #(.BITS(191)) idle (
      .i_clk(i_clk), .i_event(i_rst || i_rc_tick || i_osci_tick), .i_powered(powered),
      .i_pins({i_cs_n, i_wr_n, i_rd_n, i_data}), .i_state(state),
      .o_holds(idle_holds), .o_witnessed(idle_witnessed)
  );

  // The same three wires as in csrc/engine/stepper.v.
  quiet_property #(.BITS(224)) quiet (
      .i_clk(i_clk), .i_powered(powered),
      .i_stirs(\core.write || \core.commands.i_valid || \core.base_tick ),
      .i_tick(i_rc_tick), .i_pins({i_cs_n, i_wr_n, i_rd_n, i_data}),
      .i_outputs({osco_en, irq_oe, bz, bz_n, third_bias, com_msb, com_lsb, seg_msb, seg_lsb, ram,
                  settings, half_slot}),
      .o_holds(quiet_holds), .o_witnessed(quiet_witnessed)
  );

  cs_property cs (
      .i_clk(i_clk), .i_cs_n(i_cs_n), .i_serial_state(serial_state), .i_data_oe(data_oe),
      .i_field(\core.serial.field ), .i_read_bit(\core.read_bit ),
      .o_holds(cs_holds), .o_witnessed(cs_witnessed)
  );

  wire in_step, writing, reading, whole_nibble, wr_edge, rd_fall;
  wire [5:0] address;
  wire [3:0] nibble;

  bus_observer bus (
      .i_clk(i_clk), .i_rst(i_rst), .i_takes_read(\core.takes_read ),
      .i_cs_n(i_cs_n), .i_wr_n(i_wr_n), .i_rd_n(i_rd_n), .i_data(i_data),
      .o_wr_edge(wr_edge), .o_rd_fall(rd_fall), .o_writing(writing), .o_reading(reading),
      .o_whole_nibble(whole_nibble), .o_address(address), .o_nibble(nibble),
      .i_core_state(serial_state), .i_core_field(\core.serial.field ),
      .i_core_address(\core.address ), .o_in_step(in_step)
  );

  ram_property ram_check (
      .i_clk(i_clk), .i_powered(powered), .i_in_step(in_step), .i_cells(\core.ram_cells ),
      .i_cs_n(i_cs_n), .i_writing(writing), .i_whole_nibble(whole_nibble), .i_address(address),
      .i_nibble(nibble), .i_ram(ram), .o_holds(ram_holds), .o_witnessed(ram_witnessed)
  );

  data_property data (
      .i_clk(i_clk), .i_rst(i_rst), .i_powered(powered), .i_in_step(in_step),
      .i_has_rd(\core.has_rd ), .i_cs_n(i_cs_n), .i_wr_edge(wr_edge), .i_rd_fall(rd_fall),
      .i_writing(writing), .i_reading(reading), .i_data_oe(data_oe),
      .o_holds(data_holds), .o_witnessed(data_witnessed)
  );

  glass_property glass (
      .i_clk(i_clk), .i_powered(powered), .i_seg_pins(\core.seg_pins ),
      .i_short_slot(\core.short_slot ), .i_rc_tick(i_rc_tick),
      .i_osci_tick(i_osci_tick && \core.has_osci ), .i_ram(ram), .i_settings(settings),
      .i_second_half(half_slot[0]), .i_third_bias(third_bias),
      .i_msb({com_msb, seg_msb}), .i_lsb({com_lsb, seg_lsb}),
      .i_by_eight(\core.clocks.by_eight ), .i_base_count(\core.base_count [5:0]),
      .o_holds(glass_holds), .o_witnessed(glass_witnessed)
  );

  outputs_property outputs (
      .i_has_irq(\core.has_irq ), .i_irq_en(settings[10]), .i_wdt_mode(settings[9]),
      .i_timer_mode(settings[8]), .i_bz(bz), .i_bz_n(bz_n), .i_irq_oe(irq_oe),
      .i_timed_out(\core.timebase.timed_out ),
      .o_holds(outputs_holds), .o_witnessed(outputs_witnessed)
  );

endmodule

`default_nettype wire
