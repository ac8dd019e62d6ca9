#!/bin/sh
# Remakes the certificate of each script in this folder, and SHA256SUMS.
# Usage: remake.sh [TENET [FOLDER]]
set -eu
here=$(dirname "$0")
tenet=${1:-tenet}
folder=${2:-$here}
for script in "$here"/*.txt; do
    "$tenet" decide "$script" --no-witnesses -o "$folder/$(basename "$script" .txt).json"
done
cd "$folder"
export LC_ALL=C
sha256sum -- *.json > SHA256SUMS
# The checker looks into subfolders, so the list above this one names these files too.
if [ $# -lt 2 ]; then
    sums=$(grep -v '  logic/' ../SHA256SUMS && cd .. && sha256sum logic/*.json)
    printf '%s\n' "$sums" | sort -k 2 > ../SHA256SUMS
fi
