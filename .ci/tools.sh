# Installs what the tests need and the machine lacks.

# What comes from conda-forge is kept here between runs.
tools="${XDG_CACHE_HOME:-$HOME/.cache}/cortado-ci"

as_root() { if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi; }

# The committed classes are compared byte for byte, so the compiler must be that of JDK 17.
has_jdk_17() { [[ "$(javac -version 2>&1)" == *'javac 17'* ]]; }

install_debian_packages() {
  local missing=()
  has_jdk_17 || missing+=(openjdk-17-jdk-headless)
  command -v chromium >/dev/null || missing+=(chromium)
  command -v firefox-esr >/dev/null || missing+=(firefox-esr)
  command -v zip >/dev/null || missing+=(zip)
  { command -v cc && command -v c++ && command -v make; } >/dev/null || missing+=(build-essential)
  command -v python3 >/dev/null || missing+=(python3)
  [ -e /usr/share/java/eclipse-jdt-core.jar ] || missing+=(ecj)
  [ -e /usr/share/java/js.jar ] || missing+=(librhino-java)
  [ -e /usr/share/java/h2.jar ] || missing+=(libh2-java)
  [ -e /usr/share/java/xz.jar ] || missing+=(libxz-java)
  [ -e /usr/share/java/groovy-all.jar ] || missing+=(groovy)
  [ -e /usr/share/java/ant.jar ] || missing+=(ant)
  [ -e /usr/share/java/log4j-core.jar ] || missing+=(liblog4j2-java)
  [ -e /usr/share/java/jackson-databind.jar ] || missing+=(libjackson2-databind-java)
  [ -e /usr/share/java/jsoup.jar ] || missing+=(libjsoup-java)
  [ "${#missing[@]}" -gt 0 ] || [ ! -e "$tools/visualvm" ] || return 0
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  [ -e "$tools/visualvm" ] || unpack_visualvm
}

# The tests read heap dumps with one of its jars, which needs nothing of the desktop that the package depends on.
unpack_visualvm() {
  local draft="$tools/visualvm.draft"
  rm -rf "$draft" && mkdir -p "$draft"
  (cd "$draft" && apt-get download -qq visualvm && dpkg-deb -x visualvm_*.deb .) && mv "$draft" "$tools/visualvm"
}

# from_conda PACKAGE VERSION
from_conda() {
  local prefix="$tools/$1-$2"
  [ ! -e "$prefix/installed" ] || return 0
  if ! command -v micromamba >/dev/null; then
    echo "$1 $2 comes from conda-forge, and there is no micromamba on the PATH to install it with." >&2
    return 1
  fi
  rm -rf "$prefix"
  micromamba create -y -q -p "$prefix" --override-channels -c conda-forge "$1=$2"
  touch "$prefix/installed"
}

has_system_jdk() {
  local javac
  for javac in /usr/lib/jvm/*/bin/javac; do
    if grep -qs "^JAVA_VERSION=\"$1[.\"]" "${javac%/bin/javac}/release"; then return 0; fi
  done
  return 1
}

install_conda_packages() {
  has_system_jdk 21 || from_conda openjdk 21
  has_system_jdk 25 || from_conda openjdk 25
  from_conda nodejs 24
}

# JDK 17 is the default, and the tests find the others.
choose_jdks() {
  has_jdk_17 || PATH="/usr/lib/jvm/java-17-openjdk-$(dpkg --print-architecture)/bin:$PATH"
  JAVA_HOME="$(dirname "$(dirname "$(realpath "$(command -v javac)")")")"
  export JAVA_HOME CORTADO_JDKS="$tools/openjdk-21/lib/jvm:$tools/openjdk-25/lib/jvm"
}

on_node_24() {
  local PATH="$tools/nodejs-24/bin:$PATH"
  node --version | grep '^v24\.'
  "$@"
}
