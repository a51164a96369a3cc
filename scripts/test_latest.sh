#!/usr/bin/env bash
# Run the tests on Debian 13's QGIS 3.40 with numpy 2, on a copy of this checkout in a chroot under
# build/trixie (about 2.5 GB). Needs root or sudo. Arguments go to pytest.
set -euo pipefail
((EUID == 0)) || exec sudo --preserve-env bash "$0" "$@"
cd "$(dirname "$0")/.."
root=$PWD/build/trixie

if [[ ! -e $root/.bootstrapped ]]; then
    if ! command -v debootstrap >/dev/null; then
        echo "Installing with apt: debootstrap"
        apt-get update -qq
        apt-get install -y -qq --no-install-recommends debootstrap
    fi
    # shellcheck disable=SC2016
    mirror=${MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)}
    echo "Installing Debian 13 into $root"
    mkdir -p "$root"
    debootstrap --variant=minbase --include=ca-certificates trixie "$root" ${mirror:+"$mirror"} >"$root.log"
    touch "$root/.bootstrapped"
fi

# The chroot reaches the package servers as this machine does.
for file in /etc/resolv.conf /etc/hosts /etc/ssl/certs/ca-certificates.crt /etc/pip.conf; do
    [[ ! -e $file ]] || cp --dereference --remove-destination "$file" "$root$file"
done

copy=$root/src/checkout
mkdir -p "$copy"
find "$copy" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -rf {} +
git -c safe.directory="$PWD" ls-files -z --cached --others --exclude-standard |
    tar --null --files-from=- --ignore-failed-read --create | tar --extract --directory="$copy"
if [[ -d ../shared/data ]]; then
    mkdir -p "$root/src/shared"
    cp -rLu ../shared/data "$root/src/shared/"
fi

# The mounts belong to a namespace of their own, so they end with the run.
# shellcheck disable=SC2016
exec unshare --mount bash -ec '
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    exec chroot "$0" /usr/bin/env --chdir=/src/checkout LANG=C.UTF-8 HOME=/root PATH=/usr/sbin:/usr/bin \
        bash -ec "bash scripts/setup.sh; exec .venv/bin/python -m pytest \"\$@\"" pytest "$@"
' "$root" "$@"
