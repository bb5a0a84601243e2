"""`python -m siting` is the `siting` command."""

from siting.cli import main

if __name__ == "__main__":
    main(prog_name="siting")
