# shellcheck shell=bash
# TAP for tests written in shell.

n_checks=0

# check NAME COMMAND...: one test case, which ends at the first command in it that fails.
check() {
    local output status
    output=$(exec 2>&1; set -ex; "${@:2}")
    status=$?
    n_checks=$((n_checks + 1))
    if ((status == 0)); then
        echo "ok $n_checks $1"
    else
        echo "not ok $n_checks $1"
        echo "# ${output//$'\n'/$'\n'# }"
    fi
}

# check_with PROGRAM NAME COMMAND...: the same, but skipped where PROGRAM is not installed.
check_with() {
    if command -v "$1" >/dev/null; then
        check "${@:2}"
    else
        n_checks=$((n_checks + 1))
        echo "ok $n_checks $2 # SKIP $1 is not installed"
    fi
}

finish() {
    echo "1..$n_checks"
}
