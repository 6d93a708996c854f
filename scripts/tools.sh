# shellcheck shell=bash
# Finds or installs what the other scripts need. They source this file from the top folder.

TRUNK_VERSION=0.21.14
WASM_BINDGEN_VERSION=0.2.128
OLDEST_RUST=1.95
OLDEST_NODE=20
OWN_NODE=22
NODE_PROJECT=tests/browser
OLDEST_PYTHON=3.11
WASM=wasm32-unknown-unknown
DEBIAN_RUST=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22)

TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/maxcut
PATH=$TOOLS/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { printf '==> %s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null; }

missing() {
    printf 'Missing: %s\n' "$*" >&2
    exit 1
}

# at_least VERSION OLDEST
at_least() { printf '%s\n' "$2" "$1" | sort -C -V; }

# Installs Debian packages, or ends the script by naming what is missing: apt_install WHAT PACKAGE...
apt_install() {
    local what=$1 as_root=(env DEBIAN_FRONTEND=noninteractive)
    shift
    have apt-get || missing "$what. Install it and run this again."
    if ((EUID != 0)); then
        have sudo || missing "$what. As root, run: apt-get install $*"
        as_root=(sudo "${as_root[@]}")
    fi
    say "Installing with apt: $*"
    "${as_root[@]}" apt-get update -qq || say "apt could not refresh every list of packages"
    "${as_root[@]}" apt-get install -qq --yes --no-install-recommends "$@" >&2 ||
        missing "$what. apt could not install: $*"
}

# Whether this rustc is new enough, and has the sources from which threaded wasm is built.
builds_wasm() {
    local version
    version=$("$1" --version 2>/dev/null | cut -d' ' -f2) &&
        at_least "$version" "$OLDEST_RUST" &&
        [[ -d $("$1" --print sysroot)/lib/rustlib/src/rust/library ]]
}

rustup_is_ready() {
    have rustup && builds_wasm rustc && [[ -d $(rustc --print sysroot)/lib/rustlib/$WASM ]]
}

debian_is_ready() { builds_wasm /usr/bin/rustc && have wasm-ld-22; }

# Sets WEB_ENV to the variables under which cargo builds for the browser.
need_rust() {
    have cc || apt_install "a C compiler" gcc libc6-dev
    if have rustup && ! rustup_is_ready && ! debian_is_ready; then
        say "Installing with rustup: the $WASM target, rust-src, clippy and rustfmt"
        { rustup target add "$WASM" && rustup component add rust-src clippy rustfmt; } ||
            say "rustup could not download them"
    fi
    # Threads need a standard library rebuilt with atomics. Its own target folder keeps the two
    # builds from evicting each other.
    WEB_ENV=(RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort" "CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/web")
    rustup_is_ready && return
    debian_is_ready ||
        apt_install "Rust $OLDEST_RUST or later with rust-src and the $WASM target (https://rustup.rs)" \
            "${DEBIAN_RUST[@]}" ca-certificates
    WEB_ENV+=("PATH=$TOOLS/bin:/usr/bin:$PATH" CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22)
    at_least "$(rustc --version 2>/dev/null | cut -d' ' -f2)" "$OLDEST_RUST" || PATH=$TOOLS/bin:/usr/bin:$PATH
}

has_version() { [[ $("$1" --version 2>/dev/null) == "$1 $2"* ]]; }

# need_crate COMMAND CRATE VERSION
need_crate() {
    has_version "$1" "$3" && return
    say "Compiling $2 $3 into $TOOLS (only this once)"
    # Unoptimised: these tools take far longer to compile than they ever run.
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
        cargo install --locked --force --no-default-features --root "$TOOLS" --version "$3" --bin "$1" "$2"
    hash -r
}

# Builds dist/, and installs first what that needs. With --release it is the site to publish.
build_page() {
    need_rust
    say "Downloading the page's crates"
    # Trunk runs offline, or it would fetch tools of its own. It reads the crates of every platform,
    # and the rebuilt standard library has some that come only with --target.
    for_web cargo fetch --locked
    for_web cargo fetch --locked --target "$WASM"
    need_crate wasm-bindgen wasm-bindgen-cli "$WASM_BINDGEN_VERSION"
    need_crate trunk trunk "$TRUNK_VERSION"
    say "Compiling the page and its solvers (some minutes, the first time)"
    for_web trunk build --offline "$@"
}

# Runs a command with the toolchain that builds for the browser. Trunk rejects NO_COLOR=1.
for_web() { env ${NO_COLOR:+NO_COLOR=true} "${WEB_ENV[@]}" "$@"; }

need_node() {
    { have node && have npm; } || apt_install "Node.js $OLDEST_NODE or later, with npm" nodejs npm
    # Debian 12's is too old for Playwright.
    if ! at_least "$(node --print process.versions.node)" "$OLDEST_NODE"; then
        local own=$TOOLS/node/node_modules/.bin
        if [[ ! -x $own/node ]]; then
            say "Installing Node.js $OWN_NODE into $TOOLS, as the system's is older than $OLDEST_NODE"
            npm install --prefix "$TOOLS/node" --no-audit --no-fund "node@$OWN_NODE"
        fi
        PATH=$own:$PATH
    fi
    PATH=$PWD/$NODE_PROJECT/node_modules/.bin:$PATH
    [[ $NODE_PROJECT/node_modules/.package-lock.json -nt $NODE_PROJECT/package-lock.json ]] && return
    say "Installing the packages of $NODE_PROJECT/package.json beside it"
    npm ci --prefix "$NODE_PROJECT" --no-audit --no-fund
}

# find_browser COMMAND... prints the path of the first that exists.
find_browser() {
    local name
    for name in "$@"; do
        command -v "$name" && return
    done
}

# Sets CHROMIUM and FIREFOX, unless the user has. On Linux the tests need WebKit too.
need_browsers() {
    local chromiums=(google-chrome chromium chromium-browser "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
    local firefoxes=(firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox)
    [[ ${CHROMIUM:-$(find_browser "${chromiums[@]}")} ]] || apt_install "Chromium or Chrome (or its path in CHROMIUM)" chromium
    [[ ${FIREFOX:-$(find_browser "${firefoxes[@]}")} ]] || apt_install "Firefox (or its path in FIREFOX)" firefox-esr
    if [[ $OSTYPE == linux* ]] && ! { [[ ${WEBKIT_DRIVER:-$(find_browser WebKitWebDriver)} ]] && have xvfb-run; }; then
        apt_install "WebKitWebDriver (or its path in WEBKIT_DRIVER) and xvfb-run" webkit2gtk-driver xvfb xauth
    fi
    CHROMIUM=${CHROMIUM:-$(find_browser "${chromiums[@]}")}
    FIREFOX=${FIREFOX:-$(find_browser "${firefoxes[@]}")}
    export CHROMIUM FIREFOX
}

# Puts a Python with the packages of tests/requirements.txt first on the PATH.
need_python() {
    local venv=$TOOLS/venv
    # A virtual environment dies with the Python that made it.
    if ! cmp -s tests/requirements.txt "$venv/requirements.txt" || [[ ! -x $venv/bin/python ]]; then
        python3 -c 'import ensurepip' 2>/dev/null || apt_install "Python 3 with venv" python3 python3-venv
        at_least "$(python3 --version | cut -d' ' -f2)" "$OLDEST_PYTHON" ||
            missing "Python $OLDEST_PYTHON or later, as python3"
        say "Installing the packages of tests/requirements.txt into $venv"
        python3 -m venv --clear "$venv"
        "$venv/bin/pip" install --quiet --requirement tests/requirements.txt
        cp tests/requirements.txt "$venv/"
    fi
    PATH=$venv/bin:$PATH
}
