# The two pitches are swapped.
s/i_tone_2k ? i_wave_2k : i_wave_4k/i_tone_2k ? i_wave_4k : i_wave_2k/
