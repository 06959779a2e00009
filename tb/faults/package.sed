# Every package has all the SEG pins, /IRQ and /BZ of its die.
s/= seg_msb & seg_pins;/= seg_msb;/
s/= irq_oe && has_irq;/= irq_oe;/
s/= bz_n && has_bz_n;/= bz_n;/
