"""Run the parts of the evidence. The exit code is 0 only if each confirmed all of its claims."""

import argparse
import importlib
import sys
import time

from proofs import NotConfirmed

PARTS = ("coq", "kernels", "translator", "planted", "symbolic", "mutants")


def main() -> int:
    parser = argparse.ArgumentParser(prog="proofs/run", description=__doc__)
    parser.add_argument("part", nargs="?", choices=PARTS, help="default: all of them")
    parser.add_argument(
        "names", nargs="*", help="only the harnesses or mutated files whose names hold one of these"
    )
    args = parser.parse_args()
    failed = False
    for part in [args.part] if args.part else PARTS:
        start = time.monotonic()
        try:
            importlib.import_module(f"proofs.{part}").run(args.names)
        except NotConfirmed as error:
            print(f"{part}: NOT CONFIRMED: {error}", file=sys.stderr, flush=True)
            failed = True
        else:
            print(f"{part}: confirmed in {time.monotonic() - start:.0f} s", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
