# Turns the GTKWave view of one run into a view for any waveform.
/^\[(\*|dumpfile|savefile|timestart|markername)\]/d
/^\*/d
s/ \([-0-9V]+ to [0-9V]+\)\}/}/
