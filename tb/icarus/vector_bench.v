// Plays a script from write_script.c on the pin-level chip. After each step every output must be
// what the golden model had, and between steps no output may change; so none is ever x.
`timescale 1ps / 1ps
`default_nettype none

module vector_bench;

  parameter SCRIPT = "";
  parameter PART = "cms1621", LQFP44 = 0, VDD = 5.0;
  parameter RC_HZ = 256000, XTAL_HZ = 0, EXT_HZ = 0;
  parameter [3:0] STARTS_LOW = 4'b0000;
  parameter PRESET_COUNT = 0;
  parameter [127:0] PRESETS = 0;  // the first is the lowest byte

  localparam CS = 0, WR = 1, RD = 2, DATA = 3, NO_PIN = 4;
  localparam XTAL = 1, EXT = 2;

  // ---- The board ----

  reg [3:0] host;
  reg [1:0] source = 0;
  reg osci = 1'b0;
  wire data = host[DATA];
  wire xtal, ext, osco, irq_n, bz, bz_n;
  wire [11:0] com;
  wire [95:0] seg;

  // The model has no tDD.
  lcd1621_chip #(
      .PART(PART), .LQFP44(LQFP44), .VDD(VDD), .RC_HZ(RC_HZ), .TDD_NS(0), .MESSAGES(0)
  ) chip (
      .cs_n(host[CS]), .wr_n(host[WR]), .rd_n(host[RD]), .data(data), .osci(osci), .osco(osco),
      .irq_n(irq_n), .bz(bz), .bz_n(bz_n), .com(com), .seg(seg)
  );

  // OSCI has what the host selects. Its pulses are short, so that a change of source makes no edge.
  lcd1621_oscillator #(.HZ(XTAL_HZ)) crystal (.i_run(source == XTAL), .o_clock(xtal));
  lcd1621_oscillator #(.HZ(EXT_HZ)) generator (.i_run(source == EXT), .o_clock(ext));

  always @(posedge xtal or posedge ext) begin
    osci = 1'b1;
    #1 osci = 1'b0;
  end

  // ---- Driving ----

  reg delta = 1'b0;

  task await_chip;
    begin : waiting
      forever begin
        delta <= !delta;
        @(delta) if (!chip.working && !chip.event_waits) disable waiting;
      end
    end
  endtask

  task drive(input [1:0] pin, input level);
    begin
      host[pin] = level;
      await_chip;
    end
  endtask

  task send(input [8:0] bits, input integer count);
    integer i;
    for (i = count - 1; i >= 0; i = i - 1) begin
      drive(WR, 1'b0);
      drive(DATA, bits[i]);
      drive(WR, 1'b1);
    end
  endtask

  // Presets are sent at time 0. An unknown mode then stands for a /CS that has never been high.
  task power_on;
    integer i;
    begin
      for (i = 0; i < 4; i = i + 1) host[i] = STARTS_LOW[i] && PRESET_COUNT == 0 ? 1'b0 : 1'bz;
      await_chip;
      if (PRESET_COUNT > 0) begin
        drive(CS, 1'b0);
        send(3'b100, 3);
        for (i = 0; i < PRESET_COUNT; i = i + 1) send({PRESETS[8*i+:8], 1'b0}, 9);
        drive(CS, 1'b1);
        if (STARTS_LOW[CS]) begin
          drive(CS, 1'b0);
          send(3'b000, 3);
        end
        for (i = 0; i < 4; i = i + 1) drive(i, STARTS_LOW[i] ? 1'b0 : 1'bz);
        chip.timing.breaches = 0;
      end
    end
  endtask

  // ---- Comparing ----

  reg [63:0] step_time = 0, last_step_time = 0;
  reg [2:0] pin;
  reg level, model_data;
  reg [1:0] model_source;
  reg [3:0] model_pins;  // /IRQ, BZ, /BZ, and whether OSCO runs
  reg [11:0] model_com;
  reg [95:0] model_seg;
  reg [127:0] model_ram;
  reg failed = 1'b0;

  task give_up;
    begin
      failed = 1'b1;
      $finish(0);
    end
  endtask

  task differs(input [8*32-1:0] what, input [8*32-1:0] chip_has, input [8*32-1:0] model_has);
    begin
      $display("FAIL at %0d ps: %0s is %0s, but the golden model has %0s", $time, what, chip_has,
               model_has);
      give_up;
    end
  endtask

  // Only its strength tells a DATA that is driven high from one that is pulled up.
  wire model_wire;
  assign model_wire = host[DATA];
  assign model_wire = model_data;
  pullup (model_wire);

  reg [127:0] ram;
  integer address;
  always @(chip.dots)
    for (address = 0; address < 32; address = address + 1)
      ram[4*(31-address)+:4] = chip.ram(address);

  wire [3:0] pins = {irq_n, bz, bz_n, chip.osco_en};

  task compare;
    reg [8*32-1:0] chip_has, model_has;
    begin
      $sformat(chip_has, "%v", data);
      $sformat(model_has, "%v", model_wire);
      if (chip_has != model_has) differs("DATA", chip_has, model_has);
      if (ram !== model_ram) begin
        $sformat(chip_has, "%h", ram);
        $sformat(model_has, "%h", model_ram);
        differs("RAM", chip_has, model_has);
      end
      if (pins !== model_pins || ^osco === 1'bx) begin
        $sformat(chip_has, "%b", pins);
        $sformat(model_has, "%b", model_pins);
        differs("{/IRQ, BZ, /BZ, OSCO}", chip_has, model_has);
      end
      if (com !== model_com) begin
        $sformat(chip_has, "%o", com);
        $sformat(model_has, "%o", model_com);
        differs("COM3..0, in sixths,", chip_has, model_has);
      end
      if (seg !== model_seg) begin
        $sformat(chip_has, "%o", seg);
        $sformat(model_has, "%o", model_seg);
        differs("SEG31..0, in sixths,", chip_has, model_has);
      end
    end
  endtask

  always @(data or ram or pins or com or seg)
    if ($time != step_time && $time != last_step_time) begin
      $display("FAIL at %0d ps: an output changes, but not in the golden model", $time);
      give_up;
    end

  // ---- The run ----

  integer script, steps = 0, kind;

  initial begin
    script = $fopen(SCRIPT, "r");
    power_on;
    while ($fscanf(script, "%d %d %b %d %b %b %o %o %h\n", step_time, pin, level, model_source,
                   model_data, model_pins, model_com, model_seg, model_ram) == 9) begin
      #(step_time - $time) await_chip;
      if (pin != NO_PIN) drive(pin[1:0], level);
      compare;
      source         = model_source;
      last_step_time = step_time;
      steps          = steps + 1;
    end
    if (steps == 0 || !$feof(script)) $display("FAIL: step %0d cannot be read", steps + 1);
    else if (!failed) begin
      $write("PASS: %0d steps in %0d ps; breaches of each bus limit:", steps, $time);
      for (kind = 0; kind < 11; kind = kind + 1) $write(" %0d", chip.timing.breaches[32*kind+:32]);
      $display;
    end
    $finish(0);
  end

endmodule

`resetall
