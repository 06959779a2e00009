// A host that lights two nibbles, with what a simulator's dump has: unknown levels at first, a
// system clock, scopes, copies of nets, reals, and the pins as bits of a port.
`timescale 1ns / 1ps
`default_nettype none

module pads (
    input wire [7:0] port
);
    wire first = port[5], second = port[2], third = port[6];
endmodule

module host;
    reg clk = 0, select, strobe, value, drives = 0;
    real volts = 3.3;
    reg [99:0] wide = 0;
    reg [8*256-1:0] path;
    wire [7:0] port = {1'b0, drives ? value : 1'bz, select, 2'b01, strobe, 2'bx0};
    pads pads (.port(port));

    always #730 clk = !clk;

    task send(input [31:0] bits, input integer count);
        integer i;
        begin
            #5000 select = 0;
            for (i = count - 1; i >= 0; i = i - 1) begin
                #5000 {strobe, drives, value} = {2'b01, bits[i]};
                #5000 strobe = 1;
            end
            #5000 {select, drives} = 2'b10;
            wide  = wide + 1;
            volts = volts + 0.1;
        end
    endtask

    initial begin
        if ($value$plusargs("dump=%s", path)) $dumpfile(path);
        $dumpvars(0, host);
        #10000 {select, strobe} = 2'b11;
        send(32'b100_000000010_000000110_001010010, 30);
        send(32'b101_000100_1011_0101, 17);
        #5000 $finish;
    end
endmodule
