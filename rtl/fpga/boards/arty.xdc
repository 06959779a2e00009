# lcd1621_arty, on an Arty A7-35 or A7-100. Each comment is the pin's name in Digilent's master XDC.

create_clock -period 10.000 [get_ports i_clk]
set_property CFGBVS VCCO [current_design]
set_property CONFIG_VOLTAGE 3.3 [current_design]

set_property -dict {PACKAGE_PIN E3 IOSTANDARD LVCMOS33} [get_ports {i_clk}]                   ;# CLK100MHZ
set_property -dict {PACKAGE_PIN A9 IOSTANDARD LVCMOS33} [get_ports {i_rx}]                    ;# uart_txd_in
set_property -dict {PACKAGE_PIN D10 IOSTANDARD LVCMOS33} [get_ports {o_tx}]                   ;# uart_rxd_out
set_property -dict {PACKAGE_PIN H5 IOSTANDARD LVCMOS33} [get_ports {o_led}]                   ;# led[0]
set_property -dict {PACKAGE_PIN C2 IOSTANDARD LVCMOS33} [get_ports {i_rst_n}]                 ;# ck_rst
set_property -dict {PACKAGE_PIN A8 IOSTANDARD LVCMOS33} [get_ports {i_test}]                  ;# sw[0]
set_property -dict {PACKAGE_PIN D9 IOSTANDARD LVCMOS33} [get_ports {i_dim}]                   ;# btn[0]
set_property -dict {PACKAGE_PIN G13 IOSTANDARD LVCMOS33 PULLUP true} [get_ports {i_cs_n}]     ;# ja[0]
set_property -dict {PACKAGE_PIN B11 IOSTANDARD LVCMOS33 PULLUP true} [get_ports {i_wr_n}]     ;# ja[1]
set_property -dict {PACKAGE_PIN A11 IOSTANDARD LVCMOS33 PULLUP true} [get_ports {i_rd_n}]     ;# ja[2]
set_property -dict {PACKAGE_PIN D12 IOSTANDARD LVCMOS33 PULLUP true} [get_ports {i_data}]     ;# ja[3]
set_property -dict {PACKAGE_PIN D13 IOSTANDARD LVCMOS33} [get_ports {o_data}]                 ;# ja[4]
set_property -dict {PACKAGE_PIN B18 IOSTANDARD LVCMOS33} [get_ports {o_data_oe}]              ;# ja[5]
set_property -dict {PACKAGE_PIN A18 IOSTANDARD LVCMOS33} [get_ports {o_irq_n}]                ;# ja[6]
set_property -dict {PACKAGE_PIN K16 IOSTANDARD LVCMOS33} [get_ports {o_bz}]                   ;# ja[7]
set_property -dict {PACKAGE_PIN D4 IOSTANDARD LVCMOS33} [get_ports {o_bz_n}]                  ;# jd[0]
set_property -dict {PACKAGE_PIN D3 IOSTANDARD LVCMOS33 PULLUP true} [get_ports {i_osci}]      ;# jd[1]
set_property -dict {PACKAGE_PIN F4 IOSTANDARD LVCMOS33} [get_ports {o_osco}]                  ;# jd[2]
set_property -dict {PACKAGE_PIN F3 IOSTANDARD LVCMOS33} [get_ports {o_ready}]                 ;# jd[3]
set_property -dict {PACKAGE_PIN V15 IOSTANDARD LVCMOS33} [get_ports {o_com[0]}]               ;# ck_io0
set_property -dict {PACKAGE_PIN U16 IOSTANDARD LVCMOS33} [get_ports {o_com[1]}]               ;# ck_io1
set_property -dict {PACKAGE_PIN P14 IOSTANDARD LVCMOS33} [get_ports {o_com[2]}]               ;# ck_io2
set_property -dict {PACKAGE_PIN T11 IOSTANDARD LVCMOS33} [get_ports {o_com[3]}]               ;# ck_io3
set_property -dict {PACKAGE_PIN E15 IOSTANDARD LVCMOS33} [get_ports {o_seg[0]}]               ;# jb[0]
set_property -dict {PACKAGE_PIN E16 IOSTANDARD LVCMOS33} [get_ports {o_seg[1]}]               ;# jb[1]
set_property -dict {PACKAGE_PIN D15 IOSTANDARD LVCMOS33} [get_ports {o_seg[2]}]               ;# jb[2]
set_property -dict {PACKAGE_PIN C15 IOSTANDARD LVCMOS33} [get_ports {o_seg[3]}]               ;# jb[3]
set_property -dict {PACKAGE_PIN J17 IOSTANDARD LVCMOS33} [get_ports {o_seg[4]}]               ;# jb[4]
set_property -dict {PACKAGE_PIN J18 IOSTANDARD LVCMOS33} [get_ports {o_seg[5]}]               ;# jb[5]
set_property -dict {PACKAGE_PIN K15 IOSTANDARD LVCMOS33} [get_ports {o_seg[6]}]               ;# jb[6]
set_property -dict {PACKAGE_PIN J15 IOSTANDARD LVCMOS33} [get_ports {o_seg[7]}]               ;# jb[7]
set_property -dict {PACKAGE_PIN U12 IOSTANDARD LVCMOS33} [get_ports {o_seg[8]}]               ;# jc[0]
set_property -dict {PACKAGE_PIN V12 IOSTANDARD LVCMOS33} [get_ports {o_seg[9]}]               ;# jc[1]
set_property -dict {PACKAGE_PIN V10 IOSTANDARD LVCMOS33} [get_ports {o_seg[10]}]              ;# jc[2]
set_property -dict {PACKAGE_PIN V11 IOSTANDARD LVCMOS33} [get_ports {o_seg[11]}]              ;# jc[3]
set_property -dict {PACKAGE_PIN U14 IOSTANDARD LVCMOS33} [get_ports {o_seg[12]}]              ;# jc[4]
set_property -dict {PACKAGE_PIN V14 IOSTANDARD LVCMOS33} [get_ports {o_seg[13]}]              ;# jc[5]
set_property -dict {PACKAGE_PIN T13 IOSTANDARD LVCMOS33} [get_ports {o_seg[14]}]              ;# jc[6]
set_property -dict {PACKAGE_PIN U13 IOSTANDARD LVCMOS33} [get_ports {o_seg[15]}]              ;# jc[7]
set_property -dict {PACKAGE_PIN U11 IOSTANDARD LVCMOS33} [get_ports {o_seg[16]}]              ;# ck_io26
set_property -dict {PACKAGE_PIN V16 IOSTANDARD LVCMOS33} [get_ports {o_seg[17]}]              ;# ck_io27
set_property -dict {PACKAGE_PIN M13 IOSTANDARD LVCMOS33} [get_ports {o_seg[18]}]              ;# ck_io28
set_property -dict {PACKAGE_PIN R10 IOSTANDARD LVCMOS33} [get_ports {o_seg[19]}]              ;# ck_io29
set_property -dict {PACKAGE_PIN R11 IOSTANDARD LVCMOS33} [get_ports {o_seg[20]}]              ;# ck_io30
set_property -dict {PACKAGE_PIN R13 IOSTANDARD LVCMOS33} [get_ports {o_seg[21]}]              ;# ck_io31
set_property -dict {PACKAGE_PIN R15 IOSTANDARD LVCMOS33} [get_ports {o_seg[22]}]              ;# ck_io32
set_property -dict {PACKAGE_PIN P15 IOSTANDARD LVCMOS33} [get_ports {o_seg[23]}]              ;# ck_io33
set_property -dict {PACKAGE_PIN R16 IOSTANDARD LVCMOS33} [get_ports {o_seg[24]}]              ;# ck_io34
set_property -dict {PACKAGE_PIN N16 IOSTANDARD LVCMOS33} [get_ports {o_seg[25]}]              ;# ck_io35
set_property -dict {PACKAGE_PIN N14 IOSTANDARD LVCMOS33} [get_ports {o_seg[26]}]              ;# ck_io36
set_property -dict {PACKAGE_PIN U17 IOSTANDARD LVCMOS33} [get_ports {o_seg[27]}]              ;# ck_io37
set_property -dict {PACKAGE_PIN T18 IOSTANDARD LVCMOS33} [get_ports {o_seg[28]}]              ;# ck_io38
set_property -dict {PACKAGE_PIN R18 IOSTANDARD LVCMOS33} [get_ports {o_seg[29]}]              ;# ck_io39
set_property -dict {PACKAGE_PIN P18 IOSTANDARD LVCMOS33} [get_ports {o_seg[30]}]              ;# ck_io40
set_property -dict {PACKAGE_PIN N17 IOSTANDARD LVCMOS33} [get_ports {o_seg[31]}]              ;# ck_io41
