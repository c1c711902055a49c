#!/bin/sh
# The long run, in a mount namespace of its own: there it can make small disks to fill, which vanish when it ends.
cd "$(dirname "$0")/../.." || exit 1
set -- node node_modules/vitest/vitest.mjs run --config tests/faults/vitest.config.ts "$@"
for namespaces in '--mount' '--mount --map-root-user'; do
  if unshare $namespaces mount -t tmpfs tmpfs tests/faults 2>/dev/null; then
    TAXIWAY_FAULT_DISKS=1 exec unshare $namespaces "$@"
  fi
done
echo 'This system allows no mount namespace, so the faults that fill a disk are left out.' >&2
exec "$@"
