# shellcheck shell=bash
# Set-up shared by scripts/bundle, scripts/try-bundle and scripts/test-windows. All of it is kept in build/.
# shellcheck source=scripts/environment.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/../scripts/environment.sh"

BUILD=$ROOT/build
PYTHON_VERSION=3.11
unset PYTHONPATH PYTHONHOME

# need_packages PACKAGE...
need_packages() {
    has dpkg-query || fail "This needs Debian or Ubuntu."
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] || install_packages apt-get "${missing[@]}" || exit 1
}

# conda_environment FOLDER ARGUMENT...
conda_environment() {
    local folder=$1
    shift
    [ ! -e "$folder/complete" ] || return 0
    has micromamba || fail "This needs micromamba, to fetch the Python that is bundled. See docs/building.md."
    rm -rf "$folder"
    micromamba create --quiet --yes --root-prefix "$BUILD/conda" --prefix "$folder" \
        --override-channels --channel conda-forge "$@" >&2
    touch "$folder/complete"
}

# The Python of this system, which also runs uv.
prepare_native_python() {
    NATIVE=$BUILD/native
    conda_environment "$NATIVE" "python=$PYTHON_VERSION" pip
    [ -e "$BUILD/uv/bin/uv" ] || "$NATIVE/bin/python" -m pip install --quiet --root-user-action ignore --target "$BUILD/uv" uv >&2
}

# install_project UV-ARGUMENT...
install_project() {
    (cd "$ROOT" && "$BUILD/uv/bin/uv" pip install --quiet --system-certs --python "$NATIVE/bin/python" \
        --constraints installers/constraints.txt --reinstall-package tagproof "$@" >&2)
}

# Qt's wheels lack the notices of the libraries that are compiled into Qt. Debian's packages of Qt have them.
fetch_qt_notices() {
    local folder=$BUILD/qt-notices package packages=(qt6-qpa-plugins libqt6svg6 qt6-image-formats-plugins)
    [ ! -d "$folder" ] || return 0
    rm -rf "$folder.part" && mkdir -p "$folder.part"
    (
        cd "$folder.part" || exit 1
        apt-get download -qq -o APT::Sandbox::User=root "${packages[@]}" >&2 ||
            fail "Qt's notices could not be fetched. Run apt-get update, and try again."
        for package in "${packages[@]}"; do
            dpkg-deb --fsys-tarfile "$package"_*.deb | tar -xO "./usr/share/doc/$package/copyright" \
                >"$(dpkg-deb --show --showformat='${source:Package}-${source:Upstream-Version}' "$package"_*.deb).txt"
        done
        rm ./*.deb
    )
    mv "$folder.part" "$folder"
}

# prepare_windows_python FOLDER UV-ARGUMENT...
prepare_windows_python() {
    WINDOWS_PYTHON=$1
    shift
    prepare_native_python
    conda_environment "$WINDOWS_PYTHON" --platform win-64 "python=$PYTHON_VERSION" --no-pyc
    # On Linux, micromamba puts pip's files in a `lib` beside `Lib`, and Wine could take either.
    rm -rf "${WINDOWS_PYTHON:?}/lib"
    install_project --python-platform x86_64-pc-windows-msvc --target "$WINDOWS_PYTHON/Lib/site-packages" "$@"
}

# prepare_wine FOLDER
# Makes a Windows 10 there, and fills the gaps of Wine 8 inside it, so that no bundle has to.
prepare_wine() {
    need_packages wine wine64 binutils-mingw-w64-x86-64 fonts-dejavu-core
    export WINEPREFIX=$1 WINEDEBUG=-all LC_ALL=C.UTF-8
    export WINEDLLOVERRIDES='mscoree,mshtml=;ucrtbase=n,b;winedbg.exe,winemenubuilder.exe=d'
    [ ! -e "$WINEPREFIX/complete" ] || return 0
    conda_environment "$BUILD/ucrt" --platform win-64 ucrt
    local system=$WINEPREFIX/drive_c/windows/system32
    windows winecfg -v win10 >&2
    wineserver --wait
    find "$WINEPREFIX/drive_c/users" -type l -delete # They lead to the real home folder.
    cp --remove-destination "$BUILD/ucrt/ucrtbase.dll" "$system" # numpy calls functions that Wine's lacks.
    x86_64-w64-mingw32-ld --shared --entry 0 -o "$system/bcryptprimitives.dll" \
        "$ROOT/installers/bcryptprimitives.def"
    touch "$WINEPREFIX/complete"
}

# windows PROGRAM ARGUMENT...
# Through pipes, because Python under Wine fails if a standard stream is a file.
windows() {
    { true | wine "$@" 2>&1 >&3 3>&- | cat >&2; } 3>&1 | cat
}

windows_python() {
    WINEPATH="Z:$WINDOWS_PYTHON;Z:$WINDOWS_PYTHON/Library/bin" windows "$WINDOWS_PYTHON/python.exe" "$@"
}
