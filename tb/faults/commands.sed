# SYS DIS leaves the LCD on.
s/{o_sys_en, o_lcd_on} <= 2'b00;/o_sys_en <= 1'b0;/
