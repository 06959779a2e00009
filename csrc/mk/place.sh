#!/usr/bin/env bash
# place.sh install|uninstall: one list of files serves both. make sets the variables.
set -euo pipefail
shopt -s nullglob
umask 022

action=$1

absolute() {
    # shellcheck disable=SC2088 # a shell leaves the tilde of PREFIX=~/x alone
    case $1 in
    /* | '') printf %s "$1" ;;
    '~' | '~/'*) printf %s "$HOME${1#\~}" ;;
    *) printf %s "$PWD/$1" ;;
    esac
}

root=$(absolute "$INSTALL_DESTDIR")
prefix=$(absolute "$INSTALL_PREFIX")
bindir=$(absolute "${INSTALL_BINDIR:-$prefix/bin}")
libdir=$(absolute "${INSTALL_LIBDIR:-$prefix/lib}")
includedir=$(absolute "${INSTALL_INCLUDEDIR:-$prefix/include}")
datadir=$(absolute "${INSTALL_DATADIR:-$prefix/share}")

# The first folder under the prefix in which a Python looks, or else the usual one for that prefix.
python_folder() {
    local python
    for python in "$prefix/bin/python3" python3 /usr/bin/python3; do
        "$python" - "$prefix" 2>/dev/null <<'END' && return
import os, site, sys
folders = site.getsitepackages() + [site.getusersitepackages()]
print(next(f for f in folders if f.startswith(os.path.join(sys.argv[1], "lib", ""))))
END
    done
    return 1
}

pythondir=$(absolute "${INSTALL_PYTHONDIR:-}")
if [ -z "$pythondir" ] && ! pythondir=$(python_folder); then
    pythondir=$prefix/lib/python3/site-packages
fi

# place MODE SOURCE TARGET
place() {
    if [ "$action" = install ]; then install -D -m "$1" "$2" "$root$3"; else rm -f "$root$3"; fi
}

# place_output MODE TARGET COMMAND...
place_output() {
    local text
    text=$("${@:3}")
    printf '%s\n' "$text" | place "$1" /dev/stdin "$2" || [ "$action" = uninstall ]
}

place_link() {
    if [ "$action" = install ]; then ln -sf "$1" "$root$2"; else rm -f "$root$2"; fi
}

# place_tree SOURCE TARGET
place_tree() {
    local file
    while IFS= read -r -d '' file; do
        place 644 "$file" "$2/${file#"$1"/}"
    done < <(find "$1" -type f ! -name '*.mk' ! -name '*.sh' ! -name '*.1' \
        ! -path '*/private/*' ! -path '*/__pycache__/*' -print0)
}

# The loader knows the system's folders. A program must be told of any other.
run_path() {
    case $libdir in
    /lib | /lib64 | /usr/lib | /usr/lib64 | /usr/lib/*-linux-*) ;;
    *) echo " -Wl,-rpath,\${libdir}" ;;
    esac
}

# pc_file NAME DESCRIPTION LINE...
pc_file() {
    printf '%s\n' "prefix=$prefix" "libdir=$libdir" "includedir=$includedir" |
        sed 's/[ "#'\'']/\\&/g'
    printf '%s\n' '' "Name: $1" "Description: $2" "Version: $VERSION" "License: MIT" "${@:3}"
}

place_pc_file() {
    place_output 644 "$libdir/pkgconfig/$1.pc" pc_file "$@"
}

place_library() {
    place 644 "$BUILD/lib/lib$1.a" "$libdir/lib$1.a"
    place 644 "$BUILD/lib/lib$1.so" "$libdir/lib$1.so.$VERSION"
    place_link "lib$1.so.$VERSION" "$libdir/lib$1.so.$ABI"
    place_link "lib$1.so.$ABI" "$libdir/lib$1.so"
    place_pc_file "$1" "$2" "Cflags: -I\${includedir}" "Libs: -L\${libdir}$(run_path) -l$1" "${@:3}"
}

sketch_builder() {
    local line
    while IFS= read -r line; do
        case $line in
        includedir=@*) printf 'includedir=%q\n' "$includedir" ;;
        libdir=@*) printf 'libdir=%q\n' "$libdir" ;;
        datadir=@*) printf 'datadir=%q\n' "$datadir/lcd1621" ;;
        libs=*@*) printf 'libs=(%s)\n' "$LIBS" ;;
        *) printf '%s\n' "$line" ;;
        esac
    done <csrc/arduino/lcd1621-sketch.sh
}

# cmake_file TEMPLATE
cmake_file() {
    local text include
    text=$(cat "$1")
    include=$(realpath -ms --relative-to="$libdir" "$includedir" | sed 's/["$\\]/\\&/g')
    text=${text//@VERSION@/$VERSION}
    text=${text//@ABI@/$ABI}
    text=${text//@LIBS@/"${LIBS// /;}"}
    printf '%s\n' "${text//@INCLUDE_FROM_LIB@/"$include"}"
}

# installed_page PAGE: a link that leaves docs/ goes to share/lcd1621/, where its target is put.
installed_page() {
    local up
    up=$(dirname "$1" | sed 's,[^/][^/]*,\\.\\.,g')
    sed "s,](\($up\)/,](\1/../lcd1621/,g" "$1"
}

place 755 "$BUILD/lcd1621" "$bindir/lcd1621"
place 644 docs/lcd1621.1 "$datadir/man/man1/lcd1621.1"
place_link lcd1621.1 "$datadir/man/man1/lcd1621-sketch.1"

place_tree csrc/include "$includedir"
place_library lcd1621 "A simulated HT1621-family LCD controller, for testing drivers" \
    "Libs.private: -lstdc++ $LIBS"
place_library lcd1621-model "The HT1621-family golden model alone, in plain C"

place_tree csrc/arduino/include "$includedir/lcd1621/arduino"
place 644 "$BUILD/lib/liblcd1621-arduino.a" "$libdir/liblcd1621-arduino.a"
place_pc_file lcd1621-arduino "Arduino's core on the host, wired to liblcd1621" \
    "Requires: lcd1621" "Cflags: -I\${includedir}/lcd1621/arduino -DARDUINO=10819" \
    "Libs: -L\${libdir} -llcd1621-arduino $LIBS"
place_output 755 "$bindir/lcd1621-sketch" sketch_builder
place 644 csrc/arduino/prototypes.awk "$datadir/lcd1621/prototypes.awk"

place_tree csrc/python/lcd1621 "$pythondir/lcd1621"
place_link "$(realpath -m --relative-to="$root$pythondir/lcd1621" "$root$libdir")/liblcd1621.so.$ABI" \
    "$pythondir/lcd1621/liblcd1621.so.$ABI"

for file in lcd1621-config.cmake lcd1621-config-version.cmake; do
    place_output 644 "$libdir/cmake/lcd1621/$file" cmake_file "csrc/mk/$file.in"
done

for folder in rtl vectors waves; do
    [ ! -d $folder ] || place_tree $folder "$datadir/lcd1621/$folder"
done
for file in LICENSE *.core tb/chip/*.v tb/chip/cocotb/{Makefile,*.v,*.py}; do
    place 644 "$file" "$datadir/lcd1621/$file"
done
if [ "$action" = uninstall ] || [ -e "$BUILD/web/lcd1621.html" ]; then
    place 644 "$BUILD/web/lcd1621.html" "$datadir/lcd1621/lcd1621.html"
fi
place_tree docs "$datadir/doc/lcd1621"
for page in docs/*.md docs/*/*.md; do
    place_output 644 "$datadir/doc/lcd1621/${page#docs/}" installed_page "$page"
done

if [ "$action" = install ]; then
    echo "Installed lcd1621 $VERSION in $root$prefix."
    case $libdir in
    /usr/lib* | /usr/local/lib) ;;
    *) [ -n "$root" ] || printf 'For pkg-config: export PKG_CONFIG_PATH=%q\n' "$libdir/pkgconfig" ;;
    esac
    if [ -z "$root" ] && ! python3 -c 'import sys; sys.exit(sys.argv[1] not in sys.path)' \
        "$pythondir" 2>/dev/null; then
        printf 'For python3: export PYTHONPATH=%q\n' "$pythondir"
    fi
else
    [ ! -d "$root$pythondir/lcd1621" ] || find "$root$pythondir/lcd1621" -name '*.pyc' -delete
    # Only our own folders go, and only if nothing of the user's is left in them.
    for folder in "$includedir/lcd1621" "$libdir/cmake/lcd1621" "$pythondir/lcd1621" \
        "$datadir/lcd1621" "$datadir/doc/lcd1621"; do
        [ ! -d "$root$folder" ] || find "$root$folder" -type d -empty -delete
    done
    echo "Removed lcd1621 from $root$prefix."
fi
