# Three faults for `run --board` to find, each of which only one stimulus meets.
# A dot that cannot be set: D2 of address 21
s/row2\[a+:8\] <= i_cells\[a+:8\]/& \& ~(a == 16 ? 8'h20 : 8'h00)/
# F2 is taken as F1
s/o_rate <= i_command\[2:0\]/o_rate <= i_command[2:0] == 3'd1 ? 3'd0 : i_command[2:0]/
# Address 9 is read inverted
s/o_data     <= i_read_data/& ^ (o_address == 6'd9)/
