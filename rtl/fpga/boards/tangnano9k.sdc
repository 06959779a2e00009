create_clock -name i_clk -period 37.037 [get_ports {i_clk}]
