// A host right at the datasheet's limits, on the pin-level chip: it writes four nibbles and reads
// them back. csrc/source/claims/limit_experiment.c is the same experiment, and a test compares the two.
`timescale 1ps / 1ps
`default_nettype none

module limits_bench;

  parameter PART = "cms1621", VDD = 5.0;
  parameter WR_HZ = 100000, RD_HZ = 50000;
  parameter SAMPLES_LATE = 0;  // as /RD falls again, not as it rises

  localparam [63:0] HALF_SECOND = 64'd500_000_000_000;
  localparam [63:0] WR_HALF = (HALF_SECOND + WR_HZ - 1) / WR_HZ;
  localparam [63:0] RD_HALF = (HALF_SECOND + RD_HZ - 1) / RD_HZ;
  localparam [63:0] CS_HIGH = 4_000_000;
  localparam [15:0] WRITTEN = 16'hA5C3;

  reg cs_n = 1'b1, wr_n = 1'b1, rd_n = 1'b1, host_data = 1'bz;
  wire data = host_data;

  lcd1621_chip #(.PART(PART), .VDD(VDD)) chip (
      .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .osci(1'b0), .osco(), .irq_n(), .bz(),
      .bz_n(), .com(), .seg()
  );

  task send(input level);
    begin
      {wr_n, host_data} = {1'b0, level};
      #(WR_HALF) wr_n = 1'b1;
      #(WR_HALF);
    end
  endtask

  task begin_transfer(input [8:0] mode_and_address);
    integer i;
    begin
      #(CS_HIGH) cs_n = 1'b0;
      #(WR_HALF);
      for (i = 8; i >= 0; i = i - 1) send(mode_and_address[i]);
    end
  endtask

  // The first nibble is the highest, and its D0 goes first.
  function integer place_of(input integer clock);
    place_of = 12 - clock / 4 * 4 + clock % 4;
  endfunction

  reg [15:0] read;
  integer clock;

  initial begin
    begin_transfer(9'b101_000000);
    for (clock = 0; clock < 16; clock = clock + 1) send(WRITTEN[place_of(clock)]);
    {cs_n, host_data} = 2'b1z;

    begin_transfer(9'b110_000000);
    host_data = 1'bz;
    for (clock = 0; clock < 16; clock = clock + 1) begin
      rd_n = 1'b0;
      #(RD_HALF) read[place_of(clock)] = data;
      rd_n = 1'b1;
      #(RD_HALF) if (SAMPLES_LATE) read[place_of(clock)] = data;
    end
    cs_n = 1'b1;

    #(CS_HIGH);
    $display("wrote %h and read %h, with %0d violations", WRITTEN, read, chip.violations);
    $finish(0);
  end

endmodule

`resetall
