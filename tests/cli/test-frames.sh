#!/usr/bin/env bash
# sinew-cli frames: its options reach the synthesizer, and wrong ones are named.
# shellcheck source=tests/support/tap.sh
source "$G_TEST_SRCDIR/support/tap.sh"
export LC_ALL=C.UTF-8
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder" || exit

# errs_between LOW HIGH ARGUMENT...: in dB.
errs_between() {
    local db
    db=$("$SINEW_CLI" frames "${@:3}" -o out.wav --measure --quiet)
    awk "BEGIN { exit !($db >= $1 && $db <= $2) }"
}

# refuses WORDS ARGUMENT...
refuses() {
    local status=0
    "$SINEW_CLI" frames "${@:2}" -o never.wav 2>message || status=$?
    ((status == 2))
    grep -F -- "$1" message
    [[ ! -e never.wav ]]
}

phase_matters() {
    errs_between -300 -80 signal:fm
    errs_between -300 -80 signal:fm --join butted --padding 2 --rate 44100
    errs_between 0 6 signal:fm --phase reset --join butted
    errs_between -3 6 signal:fm --phase random
}

slopes_matter() {
    errs_between -300 -80 signal:chirp
    errs_between -25 -10 signal:chirp --lobes quasi-stationary
    errs_between -50 -20 signal:chirp --fcr-nodes 5 --magnitude-interpolation linear \
        --phase-interpolation linear --grid non-uniform
}

hops_stretch_a_file() {
    printf '%s\n' par-text-partials-format 'point-type time frequency amplitude' \
        'partials-count 1' partials-data '0 2 0 1' '0 440 0.5 1 440 0.5' >tone.txt
    "$SINEW_CLI" frames tone.txt -o long.wav --analysis-hop 64 --hop 96
    "$SINEW_CLI" info long.wav --json | grep -E '"duration": 1\.50*,'
}

wrong_calls_are_named() {
    refuses 'hop (600 samples) is longer than the window (512)' signal:fm --hop 600
    refuses '--grid is “round”' signal:fm --grid round
    refuses '--size is “0”' signal:fm --size 0
    refuses 'sine|fm|saw' signal:kazoo
    refuses '--measure needs' signal:fm --measure --analysis-hop 64
}

check 'phase matters' phase_matters
check 'slopes matter' slopes_matter
check 'two hops stretch a file' hops_stretch_a_file
check 'wrong calls are named' wrong_calls_are_named
finish
