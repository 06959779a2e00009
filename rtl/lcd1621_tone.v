// The buzzer outputs: in antiphase while they sound, and both low otherwise.
`default_nettype none

module lcd1621_tone (
    // Straps
    input  wire i_has_bz,
    input  wire i_has_bz_n,

    // Settings
    input  wire i_sound,
    input  wire i_tone_2k,

    // Base clock / 8 and / 16
    input  wire i_wave_4k,
    input  wire i_wave_2k,

    output wire o_bz,
    output wire o_bz_n
);

  wire wave = i_tone_2k ? i_wave_2k : i_wave_4k;

  assign o_bz   = i_has_bz && i_sound && wave;
  assign o_bz_n = i_has_bz_n && i_sound && !wave;

endmodule

`default_nettype wire
