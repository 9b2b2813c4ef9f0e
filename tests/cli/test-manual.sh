#!/usr/bin/env bash
# The man page, the manual and the completion agree with sinew-cli's --help.
root=$G_TEST_SRCDIR/..
# shellcheck source=tests/support/tap.sh
source "$root/tests/support/tap.sh"
# shellcheck source=data/cli/sinew-cli.bash
source "$root/data/cli/sinew-cli.bash"
export LC_ALL=C

list_commands() {
    "$SINEW_CLI" --help | awk '/^Commands/ { on = 1; next } on && !NF { exit } on { print $1 }'
}

all_help() {
    "$SINEW_CLI" --help
    for command in $(list_commands); do "$SINEW_CLI" "$command" --help; done
}

# Options, and lists of values such as a|b, without the escapes of roff and Markdown.
list_terms() {
    sed -e 's/\\f.//g' -e 's/\\//g' | grep -oE -e '--[a-z][a-z-]+' -e '[a-z0-9]+(\|[a-z0-9]+)+' | sort -u
}

matches_help() {
    diff <(all_help | list_terms) <(list_terms <"$1")
    for command in $(list_commands); do grep -E "^(\.SS|##) $command\b" "$1"; done
}

man_page_is_clean() {
    [[ -z $(groff -man -ww -z "$root/data/cli/sinew-cli.1" 2>&1) ]]
}

# completes EXPECTED WORD...
completes() {
    COMP_WORDS=("$SINEW_CLI" "${@:2}")
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _sinew_cli "$SINEW_CLI"
    [[ ${COMPREPLY[*]} == "$1" ]]
}

completion_works() {
    completes "$(list_commands | xargs) --help --version" ''
    completes '--no-residual --normalize' render a.txt --no
    completes 'pcm16 pcm24' render --format p
    completes 'rbep 1trc' convert --sdif =
    completes 'reset random' render --phase = r
    completes '' render --rate ''
    completes '' render -o ''
}

check 'the man page matches --help' matches_help "$root/data/cli/sinew-cli.1"
check 'the manual matches --help' matches_help "$root/docs/command-line.md"
check_with groff 'the man page formats without warnings' man_page_is_clean
check 'completion works' completion_works
finish
