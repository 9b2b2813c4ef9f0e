#!/usr/bin/env bash
# Files that claim too much are refused with one line, under a cap on memory.
# shellcheck source=tests/support/tap.sh
source "$G_TEST_SRCDIR/support/tap.sh"
export LC_ALL=C

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder" || exit

# refused FILE CAUSE [MEGABYTES]
refused() {
    local status=0
    (ulimit -t 10 -v $((${3-2000} * 1024)) && exec "$SINEW_CLI" info "$1" 2>message) || status=$?
    cat message
    ((status == 1))
    (($(wc -l <message) == 1))
    grep "^sinew-cli: $1: .*$2" message
}

# make_file NAME BYTES [SIZE]: the rest, up to SIZE, is a hole that takes no room on the disk.
make_file() {
    printf '%b' "$2" >"$1"
    truncate -s "${3-+0}" "$1"
}

sdif='SDIF\0\0\0\x08\0\0\0\x03\0\0\0\x01'
sdif_frame='1TRC\0\0\0\x20\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x011TRC\0\0\0\x04'
spear='par-text-partials-format\npartials-count 1\npartials-data\n'
# 8-bit mono at 1000 Hz, and at 48 kHz
slow_wav='RIFF\xff\xff\xff\x7fWAVEfmt \x10\0\0\0\x01\0\x01\0\xe8\x03\0\0\xe8\x03\0\0\x01\0\x08\0data\0\0\0\x7f'
wav=${slow_wav//e8\\x03/80\\xbb}

counts() {
    make_file a.sdif "$sdif$sdif_frame"'\x7f\xff\xff\xff\0\0\0\x04' 1M
    refused a.sdif 'byte 16: a matrix of 2147483647'
    make_file a.txt "$spear"'0 150000000 0 1\n0 440 1\n'
    refused a.txt 'line 4: the count is 150000000'
    make_file a.sinew '\x89SINEW\r\n\x01\0\0\0\0\0\0\0\x01\0\0\0' 1M
    refused a.sinew 'byte 12: the file is cut short'
}

file_size() {
    make_file b.sdif "$sdif" 33G
    refused b.sdif 'the limit is 32 GB'
    make_file b.sdif "$sdif" 1G
    refused b.sdif 'byte 16: the file is damaged'
}

duration() {
    make_file c.wav "$slow_wav" 100M
    refused c.wav 'the limit at its rate and channels is 86400 s'
}

memory() {
    make_file d.wav "$wav" 1G
    refused d.wav 'not enough memory'
    make_file d.sdif "$sdif" 3G
    refused d.sdif 'not enough memory'
    make_file d.sdif "$sdif$sdif_frame"'\0\x40\0\0\0\0\0\x03' 50331704
    refused d.sdif 'not enough memory' 200
}

breakpoints() {
    make_file e.txt "$spear"'0 210000000 0 1\n' 1300M
    refused e.txt 'line 4: there are more than the limit of 200000000 breakpoints'
    make_file e.sdif "$sdif"'1TRC\0\0\0\x20\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x011TRC\0\0\x01\x01\x10\0\0\0\0\0\0\x03' 805306424
    refused e.sdif 'more than the limit of 200000000 breakpoints'
}

# A sanitizer reserves far more address space than the cap allows.
if ! (ulimit -v 2000000 && "$SINEW_CLI" --version) >/dev/null 2>&1; then
    echo '1..0 # SKIP this build cannot start under a memory cap'
    exit
fi
for name in counts file_size duration memory breakpoints; do check "$name" "$name"; done
finish
