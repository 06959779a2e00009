# The divider by eight counts XTAL ticks too.
s/if (tick && !i_on_xtal) by_eight/if (tick) by_eight/
