#!/bin/bash
# Builds self-contained packages into artifacts/: a .deb and a tarball for each Linux platform, and a zip for Windows.
# "nuget" builds the three libraries and the dotnet tool.
# Usage: deploy/package.sh [linux-x64] [linux-arm64] [win-x64] [nuget]    With no argument it builds them all.
set -euo pipefail
umask 022
cd "$(dirname "$0")/.."
fail() { echo "package.sh: $1" >&2; exit 2; }

[ $# -gt 0 ] || set -- linux-x64 linux-arm64 win-x64 nuget
for platform; do
  case $platform in
    linux-x64 | linux-arm64) needed=dpkg-deb ;;
    win-x64) needed=zip ;;
    nuget) needed=dotnet ;;
    *) fail "$platform is not one of linux-x64, linux-arm64, win-x64 and nuget." ;;
  esac
  command -v $needed >/dev/null || fail "$platform needs the program $needed."
done

property() { dotnet msbuild src/ShipNav.Service "-getProperty:$1"; }
version=$(property Version)
dotnet_root=$(property NetCoreRoot)
out=$PWD/artifacts
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out"

# The example configuration, with the places of its schema ($1), journal ($2) and logs ($3) filled in.
configuration() {
  grep -qF '// "Directory": "journal",' config/shipnav.json || fail "config/shipnav.json has no journal folder to fill in."
  sed -e "s|\"shipnav.schema.json\"|\"$1\"|" \
    -e "s|// \"Directory\": \"journal\",|\"Directory\": \"$2\",|" \
    -e "\$i\\\\n  \"Logging\": { \"Directory\": \"$3\" }," config/shipnav.json
}

# Fills the folder $2 with the program for the platform $1, its manual and its examples.
publish() {
  dotnet publish src/ShipNav.Service -c Release -r "$1" --self-contained -o "$2" --verbosity quiet
  tar -c --exclude=bin --exclude=obj --exclude=journal README.md config docs samples | tar -x -C "$2"
  for notice in LICENSE ThirdPartyNotices; do cp "$dotnet_root/$notice.txt" "$2/licences/dotnet-$notice.txt"; done
  find "$2" -type f -exec chmod 644 {} +
}

# Makes the Debian package of the published folder $2, for the architecture $1.
deb() {
  local root=$work/deb-$1
  mkdir -p "$root"/{DEBIAN,opt,usr/bin,etc/shipnav}
  cp -Rl "$2" "$root/opt/shipnav"
  ln -s /opt/shipnav/shipnav "$root/usr/bin/shipnav"
  cp "$work/shipnav.json" "$root/etc/shipnav/"
  install -D -m 644 deploy/linux/shipnav.service "$root/lib/systemd/system/shipnav.service"
  install -D -m 644 LICENSE "$root/usr/share/doc/shipnav/copyright"
  install -m 755 deploy/linux/{postinst,prerm,postrm} "$root/DEBIAN/"
  echo /etc/shipnav/shipnav.json >"$root/DEBIAN/conffiles"
  sed -e "s/@VERSION@/${version/-/\~}/" -e "s/@ARCHITECTURE@/$1/" -e "s/@KILOBYTES@/$(du -sk "$root" | cut -f1)/" \
    deploy/linux/control >"$root/DEBIAN/control"
  dpkg-deb --root-owner-group -Zgzip -z6 --build "$root" "$out/shipnav_${version}_$1.deb" >/dev/null
  echo "$out/shipnav_${version}_$1.deb"
}

linux() {
  local name=shipnav-$version-$1 architecture=${1#linux-}
  local folder=$work/$name
  publish "$1" "$folder"
  chmod 755 "$folder"/{shipnav,createdump}
  install -m 644 deploy/linux/70-shipnav.rules "$folder/config/"
  configuration /opt/shipnav/config/shipnav.schema.json /var/lib/shipnav/journal /var/log/shipnav >"$work/shipnav.json"
  deb "${architecture/x64/amd64}" "$folder"

  install -m 755 deploy/linux/{install,uninstall}.sh "$folder/"
  install -D -m 755 -t "$folder/service" deploy/linux/{postinst,prerm}
  install -m 644 deploy/linux/shipnav.service "$work/shipnav.json" "$folder/service/"
  tar -czf "$out/$name.tar.gz" --owner=0 --group=0 -C "$work" "$name"
  echo "$out/$name.tar.gz"
}

windows() {
  local name=shipnav-$version-$1
  publish "$1" "$work/$name"
  mkdir "$work/$name/service"
  configuration shipnav.schema.json journal logs | sed 's/$/\r/' >"$work/$name/service/shipnav.json"
  cp deploy/windows/*.cmd "$work/$name/"
  rm -f "$out/$name.zip"
  (cd "$work" && zip -qr "$out/$name.zip" "$name")
  echo "$out/$name.zip"
}

for platform; do
  case $platform in
    nuget) dotnet pack --verbosity quiet && ls "$out"/*."$version".nupkg ;;
    win-*) windows "$platform" ;;
    *) linux "$platform" ;;
  esac
done
