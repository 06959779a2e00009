#!/usr/bin/env bash
# dist.sh BUILD NAME: packs the sources as BUILD/NAME.tar.gz. The same sources give the same bytes.
set -euo pipefail

tarball=$1/$2.tar.gz
mkdir -p "$1"

# An unpacked tarball has no git, and may stand inside someone else's repository.
if [ -e .git ] && when=$(git log -1 --format=%ct 2>/dev/null); then
    list_sources() { git ls-files -z; }
else
    when=$(stat -c %Y Makefile)
    list_sources() {
        find . -mindepth 1 \( -name .git -o -path ./build -o -samefile "$1" \) -prune -o \
            ! -type d -printf '%P\0'
    }
fi

list_sources "$1" | LC_ALL=C sort -z |
    tar --create --null --files-from=- --transform="flags=r;s,^,$2/," --format=gnu --owner=0 \
        --group=0 --numeric-owner --mode=u+w,go-w,a+rX --mtime="@${SOURCE_DATE_EPOCH:-$when}" |
    gzip -9n >"$tarball.part"
mv "$tarball.part" "$tarball"
echo "$tarball"
