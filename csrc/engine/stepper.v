// The top that Verilator builds: the core in its package, wrapped so that a clock costs as little as it can.
//
// All logic that hangs on a top-level input is worked out afresh at every call, so the inputs are
// held in registers that load only when they change. And each change of i_step makes a whole clock
// pulse, so a clock takes one call, not two. This is for simulation only.
`default_nettype none

module stepper (
    input  wire         i_step,

    // A change of i_load takes these, before a step of the same call
    input  wire         i_load,
    input  wire [3:0]   i_part,
    input  wire         i_lqfp44,
    input  wire         i_rst,
    input  wire         i_rc_tick,
    input  wire         i_osci_tick,
    input  wire         i_cs_n,
    input  wire         i_wr_n,
    input  wire         i_rd_n,
    input  wire         i_data,

`ifdef CLOCK_DIRECTLY
    output wire         o_writes,
    output wire         o_obeys,
    output wire         o_base_tick,
`endif
    output wire         o_osco_en,
    output wire         o_data,
    output wire         o_data_oe,
    output wire         o_irq_oe,
    output wire         o_bz,
    output wire         o_bz_n,
    output wire [3:0]   o_com_msb,
    output wire [3:0]   o_com_lsb,
    output wire [31:0]  o_seg_msb,
    output wire [31:0]  o_seg_lsb,
    output wire         o_third_bias,
    output wire [127:0] o_ram,
    output wire [15:0]  o_settings,
    output wire [2:0]   o_half_slot,
    output wire [2:0]   o_serial_state
);

  reg       loaded, stepped;
  reg [3:0] part;
  reg       lqfp44, rst, rc_tick, osci_tick, cs_n, wr_n, rd_n, data;

  initial {loaded, stepped} = 2'b00;

  wire load = i_load != loaded;
  wire clk  = i_step != stepped && !load;

  always @(posedge load) begin
    loaded    <= i_load;
    part      <= i_part;
    lqfp44    <= i_lqfp44;
    rst       <= i_rst;
    rc_tick   <= i_rc_tick;
    osci_tick <= i_osci_tick;
    cs_n      <= i_cs_n;
    wr_n      <= i_wr_n;
    rd_n      <= i_rd_n;
    data      <= i_data;
  end

  always @(posedge clk) stepped <= i_step;

`ifdef CLOCK_DIRECTLY
  // A clock with none of these and no reset is quiet: of the outputs, it can change only DATA and
  // the serial state. tb/formal/quiet_property.v proves that.
  assign o_writes    = core.core.write;
  assign o_obeys     = core.core.commands.i_valid;
  assign o_base_tick = core.core.base_tick;
`endif

  lcd1621_package core (
      .i_clk         (clk),
      .i_rst         (rst),
      .i_part        (part),
      .i_lqfp44      (lqfp44),
      .i_rc_tick     (rc_tick),
      .i_osci_tick   (osci_tick),
      .o_osco_en     (o_osco_en),
      .i_cs_n        (cs_n),
      .i_wr_n        (wr_n),
      .i_rd_n        (rd_n),
      .i_data        (data),
      .o_data        (o_data),
      .o_data_oe     (o_data_oe),
      .o_irq_oe      (o_irq_oe),
      .o_bz          (o_bz),
      .o_bz_n        (o_bz_n),
      .o_com_msb     (o_com_msb),
      .o_com_lsb     (o_com_lsb),
      .o_seg_msb     (o_seg_msb),
      .o_seg_lsb     (o_seg_lsb),
      .o_third_bias  (o_third_bias),
      .o_ram         (o_ram),
      .o_settings    (o_settings),
      .o_half_slot   (o_half_slot),
      .o_serial_state(o_serial_state)
  );

endmodule

`default_nettype wire
