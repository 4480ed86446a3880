# shellcheck shell=bash
# The set-up steps that ./run, ./test and the other scripts share. They run at the project's root.

# configure DIRECTORY [OPTION...]
# Options that are not given keep the values that the directory has.
configure() {
    local directory=$1
    shift
    if [[ ! -f $directory/build.ninja ]]; then
        meson setup "$directory" "$@"
    elif (($# > 0)); then
        meson configure "$directory" "$@"
    fi
}

install_build_packages() {
    if [[ -d web/bundle ]]; then
        scripts/install-packages build
    else
        scripts/install-packages build web
    fi
}

# install_node_modules DIRECTORY
install_node_modules() {
    if [[ $1/package-lock.json -nt $1/node_modules/.package-lock.json ]]; then
        npm ci --ignore-scripts --no-audit --no-fund --prefix "$1"
    fi
}

# count_tests DIRECTORY...
# Adds up what cmocka and node reported in the latest runs of ./test there. A run that did not end,
# or failed outside any test, counts as one failure.
count_tests() {
    local directory
    for directory in "$@"; do
        grep -aE '^(# |\[  [A-Z]+ +\] [0-9]+ test)' "$directory/tests.log" 2>/dev/null || true
        echo '# end'
    done | awk '
        $2 == "PASSED" { passed += $4 } $2 == "pass" { passed += $3 }
        $2 == "FAILED" { own += $4 } $2 == "fail" || $2 == "cancelled" { own += $3 }
        $2 == "SKIPPED" { skipped += $4 } $2 == "skipped" || $2 == "todo" { skipped += $3 }
        $0 == "# status 0" { is_clean = 1 }
        $0 == "# end" { failed += own || is_clean ? own : 1; own = is_clean = 0 }
        END { printf "\n%d passed, %d failed, %d skipped\n", passed, failed, skipped }'
}
