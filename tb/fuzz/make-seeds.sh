#!/bin/sh
# make-seeds.sh PROGRAM RIG FOLDER: writes each fuzzer's first inputs to FOLDER/NAME, and the words
# that its parser knows to FOLDER/NAME.dict. They are small, since a fuzzer's speed depends on it.
set -eu
program=$1 rig=$2 out=$3

# The short string literals of these sources.
words_in() {
    grep -hv '^#include' "$@" | LC_ALL=C grep -o '"[^"]*"' |
        LC_ALL=C grep -x '"[^\\%]\{2,26\}"' | LC_ALL=C grep -v '[^ -~]' | sort -u
}

in_other_encodings() {
    iconv -f UTF-8 -t UTF-16 "$1" >"$1.utf16"
    { printf '\357\273\277' && sed 's/$/\r/' "$1"; } >"$1.windows"
}

seed_vector() {
    for file in vectors/*/*.vec; do
        grep -v '^#' "$file" >"$out/vector/$(echo "$file" | tr / -)"
    done
    "$program" replay "$out/vcd/wires.vcd" --save "$out/vector/saved" >/dev/null
    in_other_encodings "$out/vector/vectors-figures-modify.vec"
    words_in csrc/source/vector/parse*.c csrc/source/vector/values.c csrc/base/units.c csrc/parts/*.c \
        csrc/check/rules.c >"$out/vector.dict"
}

seed_vcd() {
    printf 'speed 250kHz, 125kHz\ncommand SYS EN\nmodify 3 0>5\n' >"$out/short.vec"
    "$program" run "$out/short.vec" --tail 10us --wires "$out/vcd/wires.vcd" \
        --wave "$out/vcd/wave.vcd" >/dev/null
    rm -f "$out"/vcd/*.gtkw
    # With no telling names, the pins must be found from their behaviour.
    sed '/^.var/s/ [a-z_]* \(.end\)/ net \1/' "$out/vcd/wires.vcd" >"$out/vcd/nameless.vcd"
    sigrok-cli -I vcd -i "$out/vcd/wires.vcd" -O vcd >"$out/vcd/sigrok.vcd"
    gzip -nk "$out/vcd/wires.vcd"
    in_other_encodings "$out/vcd/wires.vcd"
    words_in csrc/source/capture/formats/vcd*.c csrc/source/capture/stamp.c csrc/source/capture/pin_names.c >"$out/vcd.dict"
}

seed_sr() {
    for name in wires nameless; do
        sigrok-cli -I vcd -i "$out/vcd/$name.vcd" -o "$out/sr/$name.sr"
    done
    write_as sr native-analogue
    head -c -100 "$out/sr/wires.sr" >"$out/sr/cut.sr"
    words_in csrc/source/capture/formats/sigrok.c csrc/source/capture/pin_names.c csrc/source/capture/formats/foreign.c >"$out/sr.dict"
}

# rows HEADINGS FORMAT: the bus as a table. FORMAT takes microseconds, then /CS, /WR, /RD and DATA.
rows() {
    printf '%s\n' "$1"
    sigrok-cli -i "$out/sr/wires.sr" -O csv | awk -F, -v format="$2" \
        '/^[01],/ { if ($0 != last) printf format "\n", time, $1, $2, $3, $4; last = $0; time++ }'
}

seed_csv() {
    sigrok-cli -i "$out/sr/wires.sr" -O csv >"$out/csv/sigrok"
    sigrok-cli -i "$out/sr/wires.sr" -O csv:time=true:dedup=true:label=channel >"$out/csv/timed"
    rows 'Time [s],Channel 0,Channel 1,Channel 2,Channel 3' '0.%06d000,%d,%d,%d,%d' >"$out/csv/logic"
    rows 'Time[s], CS, WR, RD, DATA' '%d.0e-6, %d, %d, %d, %d' >"$out/csv/exponents"
    rows '"Zeit (ms)";"CS";"WR";"RD";"DATA"' '"0,%03d";%d;%d;%d;%d' >"$out/csv/spreadsheet"
    rows 'Time [us],Data[Bin]' '%d,0b%d%d%d%d' >"$out/csv/words"
    rows 'time,cs,wr,rd,data' '2020-02-29T23:59:59.%06dZ,%d,%d,%d,%d' >"$out/csv/dates"
    rows 'Sample|cs|wr|rd|data' '%d|%d|%d|%d|%d' >"$out/csv/samples"
    in_other_encodings "$out/csv/logic"
    words_in csrc/source/capture/formats/csv*.c csrc/source/capture/cells.c csrc/source/capture/stamp.c \
        csrc/source/capture/pin_names.c >"$out/csv.dict"
}

# write_as FUZZER PREFIX...: one short transfer, in the shapes of other instruments.
write_as() {
    fuzzer=$1
    shift
    rows 'Time [s],CS,WR,DATA' '0.%06d,%d,%d,%.0s%d' | head -n 32 >"$out/short.csv"
    for prefix in "$@"; do
        tb/capture/instruments.py "$out/short.csv" "$out/$fuzzer" "$prefix" --noise 0
    done
}

seed_scope() {
    write_as scope scope table ila
    words_in csrc/source/capture/formats/csv*.c csrc/source/capture/cells.c >"$out/scope.dict"
}

seed_dsl() {
    write_as dsl native-dsview
    words_in csrc/source/capture/formats/dsview.c >"$out/dsl.dict"
}

seed_sal() {
    write_as sal native-saleae-1 native-saleae-3
    words_in csrc/source/capture/formats/saleae_session.c >"$out/sal.dict"
}

seed_saleae() {
    write_as saleae native-saleae-export-1 native-saleae-analogue
    words_in csrc/source/capture/formats/saleae_export.c >"$out/saleae.dict"
}

seed_kvdat() {
    write_as kvdat native-kingst
    words_in csrc/source/capture/formats/kingst.c >"$out/kvdat.dict"
}

seed_fst() {
    "$program" run "$out/short.vec" --tail 10us --wave "$out/fst/wave.fst" >/dev/null
    rm -f "$out"/fst/*.gtkw
    # So few times are stored as they are, where a change to one breaks no checksum.
    head -n 44 "$out/vcd/wires.vcd" >"$out/few.vcd"
    for source in vcd/wires few; do
        for packing in fourpack fastpack zlibpack compress; do
            vcd2fst "--$packing" "$out/$source.vcd" "$out/fst/${source#*/}-$packing.fst" >/dev/null
        done
    done
    vcd2fst "$out/vcd/wave.vcd" "$out/fst/vectors.fst" >/dev/null
    words_in csrc/source/capture/pin_names.c >"$out/fst.dict"
}

seed_web() {
    cp "$out"/sr/* "$out"/dsl/* "$out"/sal/* "$out"/fst/*-fourpack.fst "$out/web/"
    printf '"PK\\x%s"\n' '01\x02' '03\x04' '05\x06' '06\x06' '06\x07' >"$out/web.dict"
}

seed_measure() {
    cp tb/cases/hdl/bad-chip.csv "$out/measure/"
    awk 'NR % 8 == 1' tb/cases/hdl/scope-com-seg.csv >"$out/measure/scope.csv"
    printf '%s\n' 'write 0 5' 'command SYS EN, LCD ON, TONE 2K, TONE ON, F128, TIMER EN, IRQ EN' \
        'read 0 5' 'wait 3ms' 'command TONE OFF' 'wait 40ms' >"$out/driven.vec"
    "$program" run "$out/driven.vec" --tail 1ms --wave "$out/driven.vcd" >/dev/null
    # Only the pins that a probe can reach, of which one COM and one SEG.
    awk '$1 == "$var" { if ($5 !~ /^(cs_n|wr_n|rd_n|data|bz|irq_n|com0_v|seg0_v)$/) next; kept[$4] }
         /^[#$]/ || (NF == 2 ? $2 : substr($0, 2)) in kept' "$out/driven.vcd" >"$out/measure/driven.vcd"
    words_in csrc/source/measure/output_pins.c csrc/source/capture/pin_names.c >"$out/measure.dict"
}

# The sum is wrong, and the fuzzer mends it.
seed_probe() {
    {
        printf '12:00:00.100 -> lcd1621-probe 1\n'
        printf 'wires rd=1 irq=1 bz=1 com=1 seg=1 osci=1 common=3 vlcd=100 power=1'
        sed -n '/ASSUMPTIONS\[ASSUMPTION_COUNT\]/,/^};/p' csrc/source/probe/assumptions.c |
            grep -Eo '"A[0-9]+"|[({]"[a-z]+"' |
            awk -F '"' '{ printf $2 ~ /^A/ ? "\n%s" : " %s=1", $2 }'
        printf '\nend sum=00000\n'
    } >"$out/probe/result"
    in_other_encodings "$out/probe/result"
    words_in csrc/source/probe/*.c >"$out/probe.dict"
}

seed_glass() {
    for file in vectors/glass/*.glass; do
        sed 's/ *#.*//' "$file" >"$out/glass/${file##*/}"
    done
    printf '%s\n' 'format 2' 'artwork a.svg' 'shape a1g2m "x"' 'field "f" "V"' 'label """-"""' \
        'digit14 0.0 0.1 0.2 0.3 1.0 1.1 1.2 1.3 2.0 2.1 2.2 2.3 3.0 3.1' \
        'digit16 4.0 4.1 4.2 4.3 5.0 5.1 5.2 5.3 6.0 6.1 6.2 6.3 7.0 7.1 7.2 7.3 8.0' >"$out/glass/large"
    in_other_encodings "$out/glass/six-digit.glass"
    words_in csrc/glass/glass_file.c csrc/glass/dot.c >"$out/glass.dict"
}

seed_artwork() {
    cp tb/fuzz/artwork.svg "$out/artwork/"
    words_in csrc/glass/artwork.c csrc/glass/artwork_filter.c >"$out/artwork.dict"
}

seed_editor() {
    for edit in 'wire 1 2 9.3' 'name 0 x' 'text 2 y' 'add 1 icon 20.1' 'remove 2' 'raise 3'; do
        for file in vectors/glass/six-digit.glass "$out/glass/large"; do
            echo "$edit" | cat - "$file" >"$out/editor/${edit%% *}-${file##*/}"
        done
    done
    printf 'add 1 Q\377 0\nformat 2\nartwork a\nlabel ""#\200\234\377\377' >"$out/editor/not-utf-8"
    printf '\nformat 2\nartwork \214g\n#\275\324\377\377' >"$out/editor/stray-bytes"
    words_in csrc/glass/glass_file.c csrc/web/glass_edits.c >"$out/editor.dict"
}

seed_learn() {
    "$program" learn --walk "$out/learn/form" >/dev/null
    printf '%s\n' '1: a / -' '2: b / -' '3: c / -' '4: - / a' '5: - / b' '6: - / c' '7: - / .' \
        '8: - / - +kg' >"$out/learn/answers"
    { printf '@-0.7 kg\n9.2\n' && seq 7 17 800 | xargs printf '%03d:'; } >"$out/learn/pictures"
    words_in csrc/glass/learn/walk.c csrc/glass/learn/hints.c >"$out/learn.dict"
}

seed_live() {
    cp "$out"/vcd/* "$out"/csv/* "$out/live/"
    words_in csrc/source/live/*.c >"$out/live.dict"
}

seed_uart() {
    "$rig" play vectors/figures/write-successive.vec --uart "$out/uart/log" >/dev/null
    head -n 1 "$out/uart/log" >"$out/uart/first"
    in_other_encodings "$out/uart/first"
    echo '#0200010000 0000' >"$out/uart/status"
    echo '"@1"' >"$out/uart.dict"
}

seed_firmware() {
    for build in copy:atmega328p spi:atmega328p irq:atmega328p copy:attiny85 copy:atmega2560; do
        name=$out/firmware/${build%:*}-${build#*:}
        avr-gcc -std=gnu11 -Os -DF_CPU=1000000UL "-mmcu=${build#*:}" "tb/firmware/${build%:*}.c" \
            -o "$name.elf"
        avr-objcopy -O ihex "$name.elf" "$name.hex"
    done
    words_in csrc/source/mcu/image_elf.c csrc/source/mcu/mcu_pins.c >"$out/firmware.dict"
}

# The AVR's files, with ELF's machine changed to Arm.
seed_python() {
    cp "$out"/firmware/copy-attiny85.* "$out/python/"
    printf '\050' | dd of="$out/python/copy-attiny85.elf" bs=1 seek=18 conv=notrunc status=none
    in_other_encodings "$out/python/copy-attiny85.hex"
    printf '"%s"\n' :00000001FF :020000040800F2 :020000021000EC >"$out/python.dict"
}

rm -rf "$out"
# In this order, since the later ones are made from the earlier.
for name in vcd sr csv scope dsl sal saleae kvdat fst web measure probe vector glass artwork editor \
    learn live uart firmware python; do
    mkdir -p "$out/$name"
    "seed_$name"
done
