"""The `solargain` command. Slow libraries are imported inside the commands that use them."""

from solargain.cli.app import main

__all__ = ["main"]
