# Turns the GTKWave view of one run into a view for any waveform.
/^\[(\*|dumpfile|savefile|timestart|markername)\]/d
s/^(\*[^ ]+) .*/\1 -1/
s/ \([-0-9V]+ to [0-9V]+\)\}/}/
