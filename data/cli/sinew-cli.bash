# shellcheck shell=bash
# Completion for sinew-cli. Commands, options and their values are read from its --help.

_sinew_cli() {
    local program=$1 current=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
    local help words

    # Bash splits --option=value into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        words="$(LC_ALL=C "$program" --help | sed -nE 's/^  ([a-z]+) +[A-Z].*/\1/p') --help --version"
    else
        help=$(LC_ALL=C "$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $option == --* && $option != --output && $help =~ \ "$option"=([^ ]+) ]]; then
            words=${BASH_REMATCH[1]}
            [[ $words == *'|'* ]] || words=
        elif [[ $current == -* ]]; then
            words=$(sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p' <<<"$help")
        else
            compopt -o default 2>/dev/null || true
            words=
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words//|/ }" -- "$current")
}

complete -F _sinew_cli sinew-cli
