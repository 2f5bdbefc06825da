#!/usr/bin/env bash
# Installs the last commit in each way that users do, and solves a file outside the checkout.
set -euo pipefail
root=$(git rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH
"$1" -m venv "$scratch/venv"
cd "$scratch"
python=$scratch/venv/bin/python
printf '2 2\n0 3 1 2\n1 4 0 1\n' > shop.txt

check() {  # whether it must be compiled, then what to install
    "$python" -m pip install -q --no-cache-dir "$2"
    "$python" -c "import cpkernel; assert cpkernel.COMPILED is $1"
    venv/bin/cpkernel solve shop.txt --json 2> errors.txt | grep -q '"optimal", "objective": 6,'
    warnings=$(grep -c 'SlowWarning: ' errors.txt || true)
    [ "$warnings" = "$([ "$1" = True ] && echo 0 || echo 1)" ]
    "$python" -m pip uninstall -q -y cpkernel
    echo "installed and solved: ${2##*/}, compiled: $1"
}

git clone -q "$root" clone
"$python" -m pip install -q --upgrade pip build
"$python" -m build --outdir dist clone > build.txt 2>&1 || { tail -40 build.txt; exit 1; }
check True dist/*.whl
check True dist/*.tar.gz
check True "git+file://$scratch/clone"
CC=false check False dist/*.tar.gz
