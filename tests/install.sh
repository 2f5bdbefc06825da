#!/usr/bin/env bash
# Installs the last commit in each way that users do, and solves a file outside the checkout.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH
export CPKERNEL_CFLAGS=-O0  # it compiles three times, and speed is not what this tests
"$1" -m venv "$scratch/venv"
cd "$scratch"
python=$scratch/venv/bin/python
printf '2 2\n0 3 1 2\n1 4 0 1\n' > shop.txt

check() {  # whether it must be compiled, then what to install
    "$python" -m pip install -q --no-cache-dir "$2"
    "$python" -c "import cpkernel; assert cpkernel.COMPILED is $1"
    "$python" -c "import pkgutil; assert pkgutil.get_data('search.plot', 'page.js')"
    venv/bin/cpkernel --version | grep -q '^cpkernel [0-9]'
    venv/bin/cpkernel solve shop.txt --json 2> errors.txt | grep -q '"optimal", "objective": 6,'
    warnings=$(grep -c '^warning: cpkernel is not compiled' errors.txt || true)
    [ "$warnings" = "$([ "$1" = True ] && echo 0 || echo 1)" ]
    "$python" -m pip uninstall -q -y cpkernel
    echo "installed and solved: ${2##*/}, compiled: $1"
}

if [ -e "$root/.git" ]; then
    git clone -q "$root" clone
else  # an unpacked sdist
    git init -q clone
    tar -C "$root" -c --exclude={./.venv,./build,./dist,'*.so'} . | tar -C clone -x
    git -C clone add -A
    git -C clone -c user.name=test -c user.email=test@localhost commit -q -m sdist
fi
"$python" -m pip install -q --upgrade pip build
"$python" -m build --outdir dist clone > build.txt 2>&1 || { tail -40 build.txt; exit 1; }
# The sdist holds all that make, the tests and the examples need.
tar -tzf dist/*.tar.gz | cut -d/ -f2- | sort > packed.txt
git -C clone ls-files | grep -v '^\.\|egg-info\|__pycache__' | sort | comm -23 - packed.txt > missing.txt
[ ! -s missing.txt ] || { echo "the sdist lacks:"; cat missing.txt; exit 1; }
check True dist/*.whl
check True dist/*.tar.gz
check True "git+file://$scratch/clone"
CC=false check False dist/*.tar.gz
