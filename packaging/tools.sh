# shellcheck shell=bash
# Gets the tools that the scripts here and .ci/run need. They source it from the
# top of the checkout. It keeps to Bash 3.2, which is what macOS has.

tools=$PWD/target/tools

# Debian's Rust, which use_rust_for may install, must not come before rustup's.
if rustup=$(command -v rustup); then
    PATH=$(dirname "$("$rustup" which cargo)"):$PATH
fi

fail() {
    echo "$0: $*" >&2
    exit 2
}

# System packages are large and outlive the checkout, so they take permission.
# Each script sets this for its flag --install.
may_install=false

need_debian() {
    local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
    for package; do
        [[ $(dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null) == *'ok installed' ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    command -v apt-get >/dev/null || fail "this step needs Debian's packages: ${missing[*]}"
    $may_install || fail "these system packages are missing: ${missing[*]}
Install them, or run this again with --install to have apt-get do it."
    ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
    local apt=("${as_root[@]}" apt-get -o DPkg::Lock::Timeout=600 -o Acquire::Retries=3)
    "${apt[@]}" update
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}"
}

has_rust_for() {
    [[ -d $(rustc --print target-libdir --target "$1") ]]
}

# The system packages for all of these targets, so that one message names them all.
need_compilers_for() {
    local target linker=() rust=()
    for target; do
        if [[ $target == *-windows-gnu ]] && ! command -v x86_64-w64-mingw32-gcc >/dev/null; then
            linker=(gcc-mingw-w64-x86-64-win32)
        fi
        if ! has_rust_for "$target"; then
            echo "Rust lacks $target. Until \`rustup target add $target\` is run," \
                "Debian's Rust (rustc-web) must stand in." >&2
            rust=(rustc-web cargo-web rust-web-src rust-web-clippy)
        fi
    done
    # To Bash 3.2 an empty array is unset.
    need_debian ${linker[@]+"${linker[@]}"} ${rust[@]+"${rust[@]}"}
}

# Makes `cargo` able to build for a target, for the rest of this shell. If the
# toolchain lacks the target, Debian's Rust builds the standard library for it.
# need_compilers_for comes first.
use_rust_for() {
    local target=$1
    ! has_rust_for "$target" || return 0

    # Debian's Rust comes without the linker for WebAssembly.
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(rustc --print target-libdir)/../bin/rust-lld
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER
    export CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
    # Two compilers in one folder would keep undoing each other's work.
    export CARGO_TARGET_DIR=$PWD/target/debian-rust
    [[ $target != *-musl ]] || export RUSTFLAGS='-C link-self-contained=no'
    mkdir -p "$tools/debian-rust"
    ln -sf "$CARGO" "$RUSTC" /usr/bin/cargo-clippy "$tools/debian-rust"
    PATH=$tools/debian-rust:$PATH
}

# Makes `wine` ready to run a Rust program, in a Windows folder of its own.
use_wine() {
    need_debian wine wine64 gcc-mingw-w64-x86-64-win32
    export WINEPREFIX=$tools/wine WINEDEBUG=-all LC_ALL=C.UTF-8
    local stand_in=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [[ ! -f $stand_in ]] || return 0
    mkdir -p "$WINEPREFIX"
    wine wineboot --init
    [[ -f $stand_in ]] ||
        x86_64-w64-mingw32-gcc -Wall -Wextra -Werror -shared -o "$stand_in" \
            packaging/windows/bcryptprimitives.c -ladvapi32
}

# Installs packages into $tools/python, which is not put on the path.
need_python() {
    [[ -x $tools/python/bin/pip ]] || {
        python3 -c 'import ensurepip' 2>/dev/null || need_debian python3-venv
        python3 -m venv --clear "$tools/python"
    }
    "$tools/python/bin/pip" install --quiet --constraint packaging/constraints.txt "$@"
}

# Puts the tools of package.json on the path. On x86-64 Linux they include Node 24.
need_node() {
    command -v npm >/dev/null || need_debian npm
    local installed=packaging/node_modules/installed-lock.json
    cmp -s packaging/package-lock.json $installed || {
        (cd packaging && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error)
        cp packaging/package-lock.json $installed
    }
    PATH=$PWD/packaging/node_modules/.bin:$PATH
    [[ $(node --print 'parseInt(process.versions.node) >= 24') == true ]] ||
        fail "this step needs Node 24 or later"
}

# Puts actionlint on the path. Debian lacks it, so this fails without micromamba.
need_actionlint() {
    PATH=$PATH:$tools/conda/bin
    command -v actionlint >/dev/null || {
        command -v micromamba >/dev/null &&
            micromamba create --yes --quiet --prefix "$tools/conda" --channel conda-forge actionlint
    }
}

version() {
    cargo pkgid | sed 's/.*[#@]//'
}

# The binary of this checkout.
plfmt() {
    cargo run --quiet --locked --manifest-path "$tools/../../Cargo.toml" -- "$@"
}
