#!/usr/bin/env bash
# Builds an Arduino sketch and its libraries for the host. `make install` fills these in.
set -euo pipefail
includedir=@INCLUDEDIR@
libdir=@LIBDIR@
datadir=@DATADIR@
libs=(@LIBS@)

usage() {
    cat <<'END'
Usage: lcd1621-sketch SKETCH [-l LIBRARY]... [-o PROGRAM] [--32-bit] [-- COMPILER-FLAGS...]
Builds an unmodified Arduino sketch as a program that drives a simulated 1621.

  SKETCH      a sketch's folder, or an .ino or .cpp file in it
  -l LIBRARY  the folder of an Arduino library that the sketch uses
  -o PROGRAM  what to write; ./sketch by default
  --32-bit    numbers, interrupts and the SPI clock as on an ESP or Arm board, not as on an Uno

Then run PROGRAM --help. CC and CXX choose the compilers.
END
}

refuse() {
    printf 'lcd1621-sketch: %s\nTry lcd1621-sketch --help.\n' "$1" >&2
    exit 2
}

sources=()
flags=(-g -w -fsigned-char -DARDUINO=10819 -I"$includedir" -I"$includedir/lcd1621/arduino")

# Adds the C and C++ files in a folder; the other arguments are for find.
add_sources() {
    local file
    while IFS= read -r -d '' file; do
        sources+=("$file")
    done < <(find -L "$@" -type f ! -name '.*' \( -name '*.c' -o -name '*.cpp' \) -print0 | sort -z)
}

# Takes the layouts of Arduino 1.0, Arduino 1.5 and PlatformIO.
add_library() {
    [ -d "$1" ] || refuse "$1: no such library folder"
    local folder
    for folder in "$1" "$1/src" "$1/include" "$1/utility"; do
        [ ! -d "$folder" ] || flags+=(-I"$folder")
    done
    if [ -d "$1/src" ]; then add_sources "$1/src"; else add_sources "$1" -maxdepth 1; fi
    [ ! -d "$1/utility" ] || add_sources "$1/utility"
}

plain_path() {
    case $1 in
    /* | ./* | ../*) printf %s "$1" ;;
    *) printf ./%s "$1" ;;
    esac
}

sketch=
program=sketch
precision=(-fsingle-precision-constant) # an Uno's double is a float
while [ $# -gt 0 ]; do
    case $1 in
    -h | --help) usage && exit ;;
    -l | -o)
        [ $# -ge 2 ] || refuse "$1 needs a value"
        if [ "$1" = -l ]; then add_library "$(plain_path "$2")"; else program=$2; fi
        shift
        ;;
    --32-bit)
        flags+=(-DLCD1621_ARDUINO_32_BIT)
        precision=()
        ;;
    --) shift && break ;;
    -*) refuse "no option $1" ;;
    *) [ -z "$sketch" ] || refuse "one sketch at a time" && sketch=$(plain_path "$1") ;;
    esac
    shift
done
[ -n "$sketch" ] || refuse "name a sketch"
[ -e "$sketch" ] || refuse "$sketch: no such file or folder"
case $program in
*.ino | *.pde | *.c | *.cpp | *.h) refuse "$program: the program cannot take a source's name" ;;
esac

# The tabs of a sketch are its folder's .ino files, led by the one that has the folder's name.
# Without that one the folder is no sketch, and a file that was named stands alone.
folder=$sketch
[ -d "$sketch" ] || folder=$(dirname "$sketch")
lead=$folder/$(basename "$(cd "$folder" && pwd)").ino
tabs=()
if [ -f "$lead" ] || [ -d "$sketch" ]; then
    [ ! -f "$lead" ] || tabs=("$lead")
    for tab in "$folder"/*.ino "$folder"/*.pde; do
        [ ! -f "$tab" ] || [ "$tab" = "$lead" ] || tabs+=("$tab")
    done
    add_sources "$folder" -maxdepth 1
    [ ! -d "$folder/src" ] || add_sources "$folder/src"
    [ $((${#tabs[@]} + ${#sources[@]})) -gt 0 ] || refuse "$sketch: holds no sketch"
else
    tabs=("$sketch")
fi
flags+=(-I"$folder")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
LC_ALL=C awk -f "$datadir/prototypes.awk" "${tabs[@]}" </dev/null >"$work/sketch.cpp"
echo '#include <sketch_main.h>' >"$work/main.cpp"

# Code from Windows and macOS may spell a header's name in any letter case.
mkdir "$work/names"
folders=()
for flag in "${flags[@]}"; do
    [[ $flag != -I* ]] || [ "$flag" = -I"$includedir" ] || folders+=("${flag#-I}")
done
while read -r name; do
    match=$(find -L "${folders[@]}" -maxdepth 1 -iname "$name" -print -quit)
    [ -z "$match" ] || echo "#include <$(basename "$match")>" >"$work/names/$name"
done < <(find -L "${folders[@]}" -maxdepth 1 -type f -regex '.*\.\(ino\|pde\|[ch]\|[ch]pp\)' \
    -exec env LC_ALL=C sed -n 's/.*#[ \t]*include *["<]\([A-Za-z0-9_.-]*\)[">].*/\1/p' {} + |
    sort -u)
flags+=(-idirafter "$work/names")

read -ra cc <<<"${CC:-cc}"
read -ra cxx <<<"${CXX:-c++}"

compile_all() {
    local source earlier compile done_sources=()
    for source in "$work/sketch.cpp" "$work/main.cpp" "${sources[@]}"; do
        for earlier in "${done_sources[@]}"; do
            [ ! "$source" -ef "$earlier" ] || continue 2
        done
        done_sources+=("$source")
        # The IDE is as lenient, and sketches rely on it.
        compile=("${cxx[@]}" -std=gnu++17 -fpermissive -Wno-narrowing -Wno-register)
        [[ $source != *.c ]] || compile=("${cc[@]}" -std=gnu11)
        if [ ${#precision[@]} -gt 0 ] && [[ $("${compile[0]}" --version) == *clang* ]]; then
            compile+=(-Xclang -cl-single-precision-constant) # it ignores GCC's flag
        fi
        LC_ALL=C "${compile[@]}" "${flags[@]}" "${precision[@]}" -ffunction-sections "$@" \
            -c "$source" -o "$work/${#done_sources[@]}.o" || return
    done
}

# Some lines that build for a board fail here because of the host's types or its larger C library.
# Each has a cure that would harm other sketches, so it is used only after its error.
cure_errors() {
    local names name
    names=$(sed -n -E -e "s/.*[ *&']([A-Za-z_][A-Za-z0-9_]*)(\(.*\)| ?\[.*\])?' redeclared as different.*/\1/p" \
        -e "s/.*redefinition of '([A-Za-z0-9_]*)' as different.*/\1/p" "$work/errors" | sort -u)
    for name in $names; do
        [[ $name != sketch_* ]] || return 1
        [ -f "$work/renames.h" ] || echo '#include <Arduino.h>' >"$work/renames.h"
        echo "#define $name sketch_$name" >>"$work/renames.h"
    done
    if [ -n "$names" ]; then
        [[ ${flags[*]} == *renames.h* ]] || flags+=(-include "$work/renames.h")
    elif grep -q 'ambiguous' "$work/errors" && [[ ${flags[*]} != *CLOCK_TYPE* ]]; then
        flags+=(-DLCD1621_ARDUINO_CLOCK_TYPE=uint32_t)
    elif grep -q 'conflicting types.*float' "$work/errors" && [ ${#precision[@]} -gt 0 ]; then
        precision=()
    else
        return 1
    fi
}

while ! compile_all "$@" 2>"$work/errors"; do
    cure_errors && continue
    cat "$work/errors" >&2
    if grep -q -E "(long unsigned int|unsigned long|long int) ?\*.*int32_t" "$work/errors"; then
        echo "lcd1621-sketch: here a long has 64 bits, so declare that variable as an int32_t or a" \
            "uint32_t, or run the board's own build with lcd1621 firmware." >&2
    fi
    exit 1
done
cat "$work/errors" >&2
"${cxx[@]}" -o "$program" "$work"/*.o "$@" -Wl,--gc-sections -L"$libdir" \
    -Xlinker -rpath -Xlinker "$libdir" -llcd1621-arduino -llcd1621 "${libs[@]}"
