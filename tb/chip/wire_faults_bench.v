// A host with one fault on its wires, chosen by +fault=NAME, and a dump for `lcd1621 replay`.
`timescale 1ns / 1ps
`default_nettype none

module wire_faults_bench;

  reg cs_n = 1, wr_n = 1, rd_n = 1, host_data = 1'bz;
  wire data = host_data;

  lcd1621_chip #(.MESSAGES(1000)) chip (
      .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .osci(1'b0), .osco(), .irq_n(), .bz(),
      .bz_n(), .com(), .seg()
  );

  reg [8*16-1:0] fault;

  task send(input [15:0] bits, input integer count);
    while (count > 0) begin
      count = count - 1;
      #2000 {wr_n, host_data} = {1'b0, bits[count]};
      #2000 wr_n = 1;
    end
  endtask

  task pulse_cs(input real width);
    begin
      #5000 cs_n = !cs_n;
      #(width) cs_n = !cs_n;
    end
  endtask

  initial begin
    if (!$value$plusargs("fault=%s", fault)) fault = "none";
    $dumpfile("bus.vcd");
    $dumpvars(0, cs_n, wr_n, rd_n, data);

    if (fault == "pins-set-up") pulse_cs(60);
    #5000 cs_n = 0;
    if (fault == "early-race") begin
      #2000 {wr_n, host_data} = 2'b00;
      #2000 {wr_n, host_data} = 2'b11;
    end else send(1, 1);
    send(8'b01_000010, 8);
    #2000 host_data = 1'bz;
    repeat (4) begin
      #4000 rd_n = 0;
      #(fault == "short-rd" ? 100 : 4000) rd_n = 1;
      if (fault == "short-rd") fault = "done";
    end
    if (fault == "contention") #1000 host_data = 1;
    send(2'b10, 2);

    #2000 wr_n = 0;
    case (fault)
      "unknown-wr":   #2000 wr_n = 1'bx;
      "unknown-data": host_data = 1'bx;
      "short-wr":     #0.001 wr_n = 1;
      "race":         #2000 {wr_n, host_data} = 2'b11;
      "late-race": begin
        #2000 wr_n = 1;
        @(posedge chip.wr_taken) host_data <= 1;
      end
      default: ;
    endcase
    #2000 wr_n = 1;
    if (fault == "cs-cut") pulse_cs(200);
    else send(1, 1);
    #2000 cs_n = 1;
    if (fault == "short-cs") pulse_cs(20);
    #5000 $display("%0d violations", chip.violations);
    $finish(0);
  end

endmodule

`resetall
