#!/usr/bin/env bash
# The stretch and overlap commands.
# shellcheck source=tests/support/tap.sh
source "$G_TEST_SRCDIR/support/tap.sh"
export LC_ALL=C

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
printf '%s\n' par-text-partials-format 'point-type time frequency amplitude' 'partials-count 1' \
    partials-data '0 2 0 1' '0 440 0.3 1 440 0.3' >tone.txt
"$SINEW_CLI" render tone.txt -o tone.wav --rate 16000 --end 0.5

# lasts SECONDS OPTION...
lasts() {
    "$SINEW_CLI" stretch tone.wav -o out.wav "${@:2}"
    "$SINEW_CLI" info out.wav --json | jq -e ".duration == $1"
}

every_method() {
    for method in auto none standard puckette identity scaled interpolate resample; do
        lasts 0.7 --ratio 1.4 --method $method
        cksum <out.wav >>sums
    done
    lasts 0.7 --ratio 1.4 --method puckette --no-locking
    cksum <out.wav >>sums
    [[ -z $(sort sums | uniq -d) ]]
}

# refuses CAUSE WORD...
refuses() {
    local status=0
    "$SINEW_CLI" "${@:2}" 2>message || status=$?
    grep -e "$1" message && ((status == 2))
}

wrong_settings() {
    local stretch=(stretch tone.wav -o never.wav)
    refuses 'ratio is .*0.*, but must be .* 0.1 to 20' "${stretch[@]}" --ratio 0
    refuses 'longer than the window' "${stretch[@]}" --method standard --size 512 --hop 600
    refuses 'auto has no --window' "${stretch[@]}" --size 512
    refuses 'only for --method puckette' "${stretch[@]}" --no-locking
    refuses 'speed and pitch together' "${stretch[@]}" --method resample --pitch 3
    refuses 'pairs like' "${stretch[@]}" --time-map 1
    refuses 'must rise' "${stretch[@]}" --time-map '1:1 2:0.5'
    refuses 'longer than the window' overlap --size 512 --hop 600
    refuses 'reads no file' overlap tone.wav
    [[ ! -e never.wav ]]
}

warns() {
    "$SINEW_CLI" stretch tone.wav -o out.wav --method standard --size 512 --hop 200 2>&1 |
        grep 'unwrapping is unsafe.*up to 128'
}

overlaps() {
    "$SINEW_CLI" overlap --window hamming | grep 'is constant: 1.08'
    "$SINEW_CLI" overlap --weighted --hop 512 | grep 'is constant: 1.5'
    "$SINEW_CLI" overlap --symmetric --size 1200 | grep 'not constant.*ripple of 0.001'
    [[ $("$SINEW_CLI" overlap --weighted --size 4 --sum | xargs) == '1 0.5' ]]
}

check_with jq 'every method gives a sound of its own, of the right length' every_method
check_with jq 'a pitch shift keeps the length' lasts 0.5 --pitch -7
check_with jq 'the ratio goes on from a time map' lasts 1 --time-map '0.1:0.1 0,25:0.5' --ratio 2
check 'settings that cannot work are refused with their cause' wrong_settings
check 'a hop too long for unwrapping draws a warning' warns
check 'overlap computes the sum' overlaps
finish
