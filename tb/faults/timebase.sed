# The watchdog's flag is set in timer mode too.
s/if (i_wdt_mode && &{wdt_stages, time_base})/if (\&{wdt_stages, time_base})/
