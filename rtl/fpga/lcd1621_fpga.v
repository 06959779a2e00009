// The 1621 on any FPGA clock from 12 MHz up: the core, with all that it needs to meet real pins.
`default_nettype none

module lcd1621_fpga #(
    parameter [127:0] PART      = "cms1621",
    parameter [0:0]   LQFP44    = 1'b0,
    parameter integer CLK_HZ    = 12_000_000,
    parameter integer RC_HZ     = 256_000,
    parameter integer GLITCH_NS = 50,          // shorter pulses on any input are dropped
    parameter [127:0] PRESET    = 0,           // command bytes taken at reset, such as 'h29_01_03
    parameter [0:0]   OWN_OSCI  = 1'b1         // XTAL and EXT are made inside while OSCI is silent
) (
    input  wire         i_clk,
    input  wire         i_rst,         // synchronous; tie it low if power-on reset is enough

    // The chip's pins, asynchronous. For DATA on one pin, join i_data and o_data to one inout.
    input  wire         i_cs_n,
    input  wire         i_wr_n,
    input  wire         i_rd_n,
    input  wire         i_data,
    output wire         o_data,        // tri-state
    output wire         o_data_oe,     // for a level shifter
    output wire         o_irq_n,       // open drain, for a pad; inside the FPGA use o_irq_oe
    output reg          o_bz,
    output reg          o_bz_n,
    input  wire         i_osci,
    output reg          o_osco,

    // Levels, as the core gives them: for lcd1621_glass_driver
    output wire [3:0]   o_com_msb,
    output wire [3:0]   o_com_lsb,
    output wire [31:0]  o_seg_msb,
    output wire [31:0]  o_seg_lsb,
    output wire         o_third_bias,

    // For designs that draw the display themselves
    output wire [127:0] o_ram,         // bit 32k + a is the dot of SEGa on COMk
    output wire [15:0]  o_settings,    // laid out in lcd1621_core.v
    output reg          o_frame,       // high for one clock as the scan returns to COM0

    output reg          o_irq_oe,      // high while /IRQ is pulled low
    output wire [2:0]   o_half_slot,   // {common being scanned, second half}
    output reg          o_ready,       // reset and PRESET are over, and the host is heard
    output reg  [7:0]   o_dropped      // pulses on /CS, /WR and /RD that were too short, up to 255
);

  // Verilog-2005 has no $error, so the message is the name of a module that does not exist.
  generate
    if (CLK_HZ < 12_000_000) begin : slow_clock
      lcd1621_CLK_HZ_must_be_at_least_12_MHz stop ();
    end
    if (RC_HZ < 1 || RC_HZ > CLK_HZ / 4) begin : wrong_rc
      lcd1621_RC_HZ_must_be_from_1_to_a_quarter_of_CLK_HZ stop ();
    end
    if (GLITCH_NS < 0 || GLITCH_NS > 1000) begin : wrong_glitch
      lcd1621_GLITCH_NS_must_be_from_0_to_1000 stop ();
    end
  endgenerate

  // A glitch is seen by one clock fewer than this, at most.
  localparam integer SAMPLES = ((CLK_HZ + 999) / 1000 * GLITCH_NS + 999_999) / 1_000_000 + 1;

  wire host_cs_n, host_wr_n, rd_n, host_data, osci;
  wire cs_dropped, wr_dropped, rd_dropped;
  wire [1:0] unused_dropped;

  lcd1621_sync #(
      .PINS   (5),
      .SAMPLES(SAMPLES)
  ) sync (
      .i_clk    (i_clk),
      .i_pins   ({i_cs_n, i_wr_n, i_rd_n, i_data, i_osci}),
      .o_pins   ({host_cs_n, host_wr_n, rd_n, host_data, osci}),
      .o_dropped({cs_dropped, wr_dropped, rd_dropped, unused_dropped})
  );

  // Reset lasts until the synchronisers show the pins: the core must know if /CS starts low.
  reg [SAMPLES+2:0] awake;
  initial awake = 0;
  always @(posedge i_clk) awake <= {awake[SAMPLES+1:0], 1'b1};
  wire rst = i_rst || !awake[SAMPLES+2];

  // While /CS is high the clocks may be another device's, and as fast as they like.
  reg lost_pulse;

  always @(posedge i_clk) begin
    lost_pulse <= !rst && (cs_dropped || !host_cs_n && (wr_dropped || rd_dropped));
    if (rst) o_dropped <= 8'd0;
    else if (lost_pulse && o_dropped != 8'hFF) o_dropped <= o_dropped + 8'd1;
  end

  wire cs_n, wr_n, data, preset_done;

  generate
    if (PRESET != 0) begin : with_preset
      lcd1621_preset #(.PRESET(PRESET)) preset (
          .i_clk (i_clk),
          .i_rst (rst),
          .o_done(preset_done),
          .i_bus ({host_cs_n, host_wr_n, host_data}),
          .o_bus ({cs_n, wr_n, data})
      );
    end else begin : no_preset
      assign {cs_n, wr_n, data, preset_done} = {host_cs_n, host_wr_n, host_data, 1'b1};
    end
  endgenerate

  wire rc_edge;

  lcd1621_tick #(
      .CLK_HZ (CLK_HZ),
      .TICK_HZ(2 * RC_HZ)
  ) rc_edges (
      .i_clk (i_clk),
      .i_rst (rst),
      .o_tick(rc_edge)
  );

  reg rc_wave, osci_before, wr_n_before, rd_n_before;

  // The core takes no fall of /RD in the clock in which /WR rises, so that one waits a clock.
  wire core_rd_n = rd_n || rd_n_before && wr_n && !wr_n_before;

  always @(posedge i_clk) begin
    rc_wave     <= rst || rc_wave != rc_edge;
    osci_before <= osci;
    wr_n_before <= wr_n;
    rd_n_before <= rd_n;
  end

  wire osci_rise = osci && !osci_before;
  wire osci_or_own_tick;

  lcd1621_osci #(.CLK_HZ(CLK_HZ)) own_osci (
      .i_clk      (i_clk),
      .i_rst      (rst),
      .i_on_xtal  (o_settings[5]),
      .i_osci_rise(osci_rise),
      .o_tick     (osci_or_own_tick)
  );

  wire data_out, irq_oe, bz, bz_n, osco_en;
  wire [3:0] part;
  wire [2:0] unused_serial_state;

  lcd1621_part_number #(.PART(PART), .BITS(4)) part_number (.o_part(part));

  lcd1621_package core (
      .i_clk         (i_clk),
      .i_rst         (rst),
      .i_part        (part),
      .i_lqfp44      (LQFP44),
      .i_rc_tick     (rc_edge && !rc_wave),
      .i_osci_tick   (OWN_OSCI ? osci_or_own_tick : osci_rise),
      .o_osco_en     (osco_en),
      .i_cs_n        (cs_n),
      .i_wr_n        (wr_n),
      .i_rd_n        (core_rd_n),
      .i_data        (data),
      .o_data        (data_out),
      .o_data_oe     (o_data_oe),
      .o_irq_oe      (irq_oe),
      .o_bz          (bz),
      .o_bz_n        (bz_n),
      .o_com_msb     (o_com_msb),
      .o_com_lsb     (o_com_lsb),
      .o_seg_msb     (o_seg_msb),
      .o_seg_lsb     (o_seg_lsb),
      .o_third_bias  (o_third_bias),
      .o_ram         (o_ram),
      .o_settings    (o_settings),
      .o_half_slot   (o_half_slot),
      .o_serial_state(unused_serial_state)
  );

  // The core makes these with gates, which may glitch; a pin must not.
  reg mid_frame;
  initial {o_irq_oe, o_ready, o_dropped} = 10'd0;

  always @(posedge i_clk)
    if (rst) {o_irq_oe, o_bz, o_bz_n, o_osco, mid_frame, o_frame, o_ready} <= 7'd0;
    else begin
      o_irq_oe  <= irq_oe;
      o_bz      <= bz;
      o_bz_n    <= bz_n;
      o_osco    <= osco_en && rc_wave;
      mid_frame <= o_half_slot != 3'd0;
      o_frame   <= o_half_slot == 3'd0 && mid_frame;
      o_ready   <= preset_done;
    end

  assign o_data  = o_data_oe ? data_out : 1'bz;
  assign o_irq_n = o_irq_oe ? 1'b0 : 1'bz;

endmodule

`default_nettype wire
