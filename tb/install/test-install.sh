#!/usr/bin/env bash
# test-install.sh BUILD: installs from the tarball and from a clone, deletes the sources, and uses
# what is left.
set -euo pipefail

build=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "test-install: $1" >&2
    exit 1
}

# quietly COMMAND...: shows the output only if the command fails.
quietly() {
    "$@" >"$work/log" 2>&1 || { cat "$work/log" && fail "failed: $*"; }
}

# The tree under test must not see the variables of the make that runs this.
fresh_make() {
    quietly env -u MAKEFLAGS -u MAKELEVEL -u BUILD -u DESTDIR CFLAGS=-O1 CXXFLAGS=-O1 make "$@"
}

# One transfer that writes D to address 0, as a logic analyser would save it.
write_capture() {
    local time=0 bit
    echo "Time [us],cs,wr,data"
    echo "0,1,1,1"
    for bit in 1 0 1 0 0 0 0 0 0 1 0 1 1; do
        echo "$((time += 5)),0,0,$bit"
        echo "$((time += 5)),0,1,$bit"
    done
    echo "$((time + 5)),1,1,1"
}

write_program() {
    cat <<'END'
#include <lcd1621.h>
#include <stdio.h>
int main(void) {
    lcd1621_chip *chip = lcd1621_open(NULL, NULL);
    lcd1621_wait(chip, LCD1621_MS);
    printf("%s %d\n", lcd1621_ram(chip), (int)(lcd1621_now(chip) / LCD1621_US));
    lcd1621_close(chip);
}
END
}

# use_installation PREFIX
use_installation() (
    cd "$work"
    "$1/bin/lcd1621" replay capture.csv --glass six-digit --wave run.fst --json >report.json
    grep -q '"ram": *"D0\{31\}"' report.json || fail "the replay gave the wrong RAM"
    quietly "$1/bin/lcd1621" run "$1/share/lcd1621/vectors/lcd/published-figure.vec"
    quietly verilator --lint-only --top-module lcd1621_core "$1"/share/lcd1621/rtl/*.v
    for file in share/man/man1/lcd1621.1 share/lcd1621/vectors/glass/six-digit.glass; do
        [ -s "$1/$file" ] || fail "$file is missing"
    done
    [ -n "$(find "$1/share/lcd1621/waves" -name '*.gtkw')" ] || fail "the views are missing"

    # As in a makefile, the shell undoes pkg-config's quoting.
    eval "cc program.c -o program $(PKG_CONFIG_PATH=$1/lib/pkgconfig \
        pkg-config --cflags --libs lcd1621)"
    [ "$(./program)" = "00000000000000000000000000000000 1000" ] || fail "the C program is wrong"

    quietly "$1/bin/lcd1621-sketch" arduino/Counter -l arduino/SixDigits
    quietly ./sketch --glass six-digit --for 0.35s --expect 0.3
)

write_capture >"$work/capture.csv"
write_program >"$work/program.c"
cp -R docs/examples/arduino "$work"

echo "From the tarball, without libsimavr, into a prefix with a space"
quietly make --no-print-directory dist BUILD="$build"
tarball=$(tail -n 1 "$work/log")
tar -xzf "$tarball" -C "$work"
tree=$work/$(basename "$tarball" .tar.gz)
prefix="$work/my prefix"
fresh_make -C "$tree" install PREFIX="$prefix" SIMAVR=no
fresh_make -C "$tree" dist
cmp "$tarball" "$tree/build/$(basename "$tarball")" || fail "the tarball does not reproduce itself"
status=0
"$prefix/bin/lcd1621" firmware x.hex 2>"$work/log" || status=$?
{ [ $status = 2 ] && grep -q libsimavr-dev "$work/log"; } || fail "firmware does not say what to install"
if echo "#include <simavr/sim_avr.h>" | cc -E -x c - >/dev/null 2>&1; then
    fresh_make -C "$tree" SIMAVR=auto
    "$tree/build/lcd1621" firmware x.hex 2>"$work/log" || true
    grep -q x.hex "$work/log" || fail "make did not notice libsimavr"
fi
rm -rf "$tree"
use_installation "$prefix"

if [ -e .git ]; then
    echo "From a clone, through DESTDIR"
    tree=$work/clone
    quietly git clone . "$tree"
else
    echo "This is no git repository, so DESTDIR and uninstall are tried on the tarball"
    tar -xzf "$tarball" -C "$work"
fi
prefix=$work/opt
fresh_make -C "$tree" install DESTDIR="$work/staged" PREFIX="$prefix"
[ ! -e "$prefix" ] || fail "DESTDIR was ignored"
cp -a "$work/staged$prefix" "$prefix"

touch "$work/staged$prefix/lib/libother.so"
fresh_make -C "$tree" uninstall DESTDIR="$work/staged" PREFIX="$prefix"
left=$(cd "$work/staged$prefix" && find . ! -type d -o -name '*lcd1621*')
[ "$left" = ./lib/libother.so ] || fail "uninstall left: $left"

rm -rf "$tree" "$work/staged"
use_installation "$prefix"
echo "The installation works from both."
