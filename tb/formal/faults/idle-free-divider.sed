# The divide-by-8 counts clocks, not ticks.
s/if (tick && !i_on_xtal) by_eight/if (o_running \&\& !i_on_xtal) by_eight/
