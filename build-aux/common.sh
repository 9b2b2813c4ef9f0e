# shellcheck shell=bash
# What the scripts that set up and build Sinew share. Their progress goes to stderr.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034  # for the scripts that read this one
build=${SINEW_BUILD_DIR:-$root/_build}
packages_changed=

die() {
    echo "${0##*/}: $*" >&2
    exit 1
}

# list_packages GROUP...: the packages in these groups of build-aux/packages.
list_packages() {
    local group name
    while read -r group name; do
        if [[ -n $group && " $* " == *" $group "* ]]; then echo "$name"; fi
    done <"$root/build-aux/packages"
}

# install_packages GROUP...: install those that are missing, as root or through sudo.
install_packages() {
    local name missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q)

    if ! command -v apt-get >/dev/null; then
        echo "This system has no apt: see build-aux/packages for what to install." >&2
        return
    fi
    for name in $(list_packages "$@"); do
        if [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$name" 2>/dev/null) != *[ih]i* ]]; then
            missing+=("$name")
        fi
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "install these as root first: ${missing[*]}"
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing ${missing[*]}" >&2
    "${apt[@]}" update >&2 || echo "Going on with the package lists as they are." >&2
    "${apt[@]}" install -y --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" >&2
    packages_changed=yes
}

# configure FOLDER [OPTION...]: set up a build folder, or let it find packages that are new.
configure() {
    if [[ ! -f $1/build.ninja ]]; then
        meson setup "${@:2}" "$1" "$root" >&2
    elif [[ -n $packages_changed ]]; then
        meson setup --reconfigure "$1" "$root" >&2
    fi
}
