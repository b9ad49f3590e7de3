# shellcheck shell=bash
# Sourced by run, tests/run and .ci/run. All that it says goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build pkg-config fonts-dejavu-core fonts-dejavu-extra fonts-liberation
  libarchive-dev libboost-math-dev libbz2-dev libcli11-dev libeigen3-dev libexpat1-dev libfmt-dev
  libfontconfig-dev libgmp-dev libgraphviz-dev liblzma-dev libpng-dev libpugixml-dev libsimdjson-dev
  libutf8proc-dev libyaml-cpp-dev libzstd-dev nlohmann-json3-dev tao-pegtl-dev zlib1g-dev)

# Installs those of the named Debian packages that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "No apt here; assuming that the equivalents of these are installed: $*" >&2
    return
  fi
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $installed$'\n' == *"installed $package"$'\n'* && $installed$'\n' != *"-installed $package"$'\n'* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
    "${missing[@]}" </dev/null >&2
}

# build PRESET [TARGET...]. Two at once, as in `./run record ... | ./run replay -`, take turns.
build() (
  preset=$1
  shift
  cd "$root" || exit
  mkdir -p build
  exec 9>build/lock
  flock 9
  install_packages "${build_packages[@]}"
  if [[ $preset != default || ! -f build/build.ninja ]]; then
    cmake --preset "$preset" --log-level=WARNING >/dev/null </dev/null
  fi
  cmake --build --preset "$preset" --parallel "$(nproc)" ${1:+--target "$@"} </dev/null 2>&1 |
    sed -u '/^ninja: no work to do/d; /Re-checking globbed directories/d' >&2
)
