# /BZ is in phase with BZ.
s/i_sound && !wave/i_sound \&\& wave/
