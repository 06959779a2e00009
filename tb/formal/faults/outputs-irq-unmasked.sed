# The watchdog ignores IRQ DIS.
s/i_irq_en && (i_timer_mode && time_base\[7\] ||/(i_irq_en \&\& i_timer_mode \&\& time_base[7] ||/
