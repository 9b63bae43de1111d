#!/usr/bin/env bash
# Installs Debian's libjmh-java. Run it as root, after `apt-get update`.
#
# Debian 12 does not have the package. There it is taken from Debian's unstable suite, through a list of packages
# that is thrown away, so that nothing else on the machine comes from that suite.
set -euo pipefail

install() { DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120 install -y -qq --no-install-recommends "$@"; }

if apt-cache show libjmh-java >/dev/null 2>&1; then
  install libjmh-java
  exit
fi

scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
chown _apt "$scratch"
chmod 755 "$scratch"
cd "$scratch"
mkdir -p lists/partial cache
# shellcheck disable=SC2016
mirror="$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sort -u | sed -n 1p)"
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror unstable main" >sources.list
apart=(-o "Dir::Etc::SourceList=$scratch/sources.list" -o Dir::Etc::SourceParts=- -o Acquire::Languages=none
  -o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch/cache")
apt-get "${apart[@]}" -qq update
apt-get "${apart[@]}" -qq download libjmh-java
install ./libjmh-java_*.deb
