#!/bin/sh
# Installs those of the given Debian packages that are missing.
#
# Each argument is PACKAGE or PACKAGE:PROOF. The proof is a command (by default the package's own
# name), a header (NAME.h) or an absolute path, so a tool from anywhere else counts as installed.
# INSTALL_PACKAGES=no lists what is missing and installs nothing.
set -eu

is_present() {
    case $1 in
    /*) [ -e "$1" ] ;;
    *.h)
        # shellcheck disable=SC2086 # both may hold several words
        echo "#include <$1>" | ${CC:-cc} ${CPPFLAGS:-} -E -x c - >/dev/null 2>&1
        ;;
    *) command -v "$1" >/dev/null 2>&1 ;;
    esac
}

check_versions() {
    [ -z "$verilator" ] || "${0%/*}/check-verilator.sh" "$verilator"
}

missing='' verilator=''
for need in "$@"; do
    package=${need%%:*}
    [ "$package" != verilator ] || verilator=${need#*:}
    case "$missing " in
    *" $package "*) ;;
    *) is_present "${need#*:}" || missing="$missing $package" ;;
    esac
done

# Before anything is installed in vain, if it is there already.
case "$missing " in
*" verilator "*) ;;
*) check_versions ;;
esac
[ -n "$missing" ] || exit 0

give_up() {
    echo "Missing, by their Debian names:$missing" >&2
    echo "$1 Install them and run make again." >&2
    exit 1
}

case ${INSTALL_PACKAGES:-yes} in
no | 0 | false) give_up "INSTALL_PACKAGES=$INSTALL_PACKAGES, so nothing was installed." ;;
esac
command -v apt-get >/dev/null 2>&1 || give_up "This system has no apt-get."

sudo=
if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null 2>&1 || give_up "You are not root, and there is no sudo."
    sudo=sudo
fi

echo "Installing with ${sudo:+sudo }apt-get:$missing"
echo "(To install them yourself, run make with INSTALL_PACKAGES=no.)"
$sudo apt-get update -qq || echo "apt-get update failed; trying the lists at hand." >&2
# shellcheck disable=SC2086 # one word for each package
$sudo env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -y -qq \
    --no-install-recommends $missing >/dev/null || give_up "apt-get failed."
check_versions
