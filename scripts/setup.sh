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
