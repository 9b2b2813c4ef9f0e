# shellcheck shell=bash
# Completion for sinew. Files are recognised by their content, so any name will do.

_sinew() {
    if [[ $2 == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W '--help --version' -- "$2")
    fi
}

complete -o default -F _sinew sinew
