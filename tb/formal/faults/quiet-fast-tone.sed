# The tone follows a bit of the serial interface, which quiet clocks change.
s/\.i_wave_4k (base_count\[2\])/.i_wave_4k (command[1])/
