# Two commons are selected at once.
s/4'd1 << o_common/4'd3 << o_common/
