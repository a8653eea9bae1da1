# shellcheck shell=bash
# Profile-guided optimisation, for packaging/build. It keeps to Bash 3.2.

# Prints the path of an llvm-profdata that reads this rustc's profiles: the toolchain's own,
# or else Debian's for the same version of LLVM.
find_profdata() {
    command -v "$(rustc --print target-libdir)/../bin/llvm-profdata" ||
        command -v "llvm-profdata-$(rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')"
}

# Prints why no profile can be recorded for a target, or fails if one can.
obstacle_to_profiling() {
    local target=$1 host
    host=$(rustc --print host-tuple)
    # A static binary runs wherever one for glibc does.
    if [[ ${target/-musl/-gnu} != "${host/-musl/-gnu}" ]]; then
        echo 'it does not run on this machine'
    elif ! compgen -G "$(rustc --print target-libdir --target "$target")/libprofiler_builtins*" >/dev/null; then
        echo 'Rust has no profiler for it'
    elif ! find_profdata >/dev/null; then
        echo "llvm-profdata is missing; try \`rustup component add llvm-tools\`"
    else
        return 1
    fi
}

# Trains an instrumented binary on our own examples, and writes plfmt.profdata into a new folder.
record_profile() {
    local binary=$1 folder=$2 flag status
    mkdir -p "$folder/code"
    cp tests/fixtures/*.pl docs/*.md README.md "$folder/code"
    echo 'extensions = ["pl", "md"]' >"$folder/code/formatter.toml"
    # The second run rewrites the code, so the others see it both untidy and formatted.
    for flag in --diff --quiet --check --check --lint; do
        status=0
        LLVM_PROFILE_FILE=$folder/%p.profraw "$binary" --jobs=1 $flag "$folder/code" >/dev/null 2>&1 ||
            status=$?
        # Some of the examples show syntax errors, which give status 2.
        ((status <= 2)) || fail "the trial build ended with status $status"
    done
    "$(find_profdata)" merge --output "$folder/plfmt.profdata" "$folder"/*.profraw
}
