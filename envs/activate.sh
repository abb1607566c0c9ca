# Shared by the project's commands, which set $root first. Moves there, and defines set_up.

case ${PROXYSVAR_DATA_MIRROR:-} in
    "" | /* | "~"* | *://*) ;;
    *) export PROXYSVAR_DATA_MIRROR="$PWD/$PROXYSVAR_DATA_MIRROR" ;;
esac
CDPATH="" cd -- "$root"

is_new_enough() {
    "$1" -c 'import sys; sys.exit(sys.version_info < (3, 11))' >/dev/null 2>&1
}

find_python() {
    if [ -n "${PYTHON:-}" ]; then
        set -- "$PYTHON"
    else
        set -- "$venv/bin/python" python3 python3.13 python3.12 python3.11 python3.14 python
    fi
    for python in "$@"; do
        is_new_enough "$python" && return
    done
    found=$("${PYTHON:-python3}" --version 2>/dev/null) || found="not found"
    echo "Error: proxysvar needs Python 3.11 or later, but ${PYTHON:-python3} is $found." \
        "Install a newer one, or name it: PYTHON=/path/to/python3.12 $0" >&2
    exit 1
}

# Installs the named files of pins unless they are installed already, and puts the environment first on PATH.
set_up() {
    venv=${PROXYSVAR_VENV:-.venv}
    case $venv in /*) ;; *) venv="$PWD/$venv" ;; esac
    find_python
    "$python" envs/install.py "$venv" "$@"
    export PATH="$venv/bin:$PATH"
}
