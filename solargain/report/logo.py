"""A logo as a data URI. In an <img>, even an SVG can run no script and load nothing."""

import base64
import re
from pathlib import Path

from solargain.errors import InputError, Problem
from solargain.files import read_bytes

MOST_BYTES = 2_000_000
SIGNATURES = {
    "image/png": rb"\x89PNG\r\n\x1a\n",
    "image/jpeg": rb"\xff\xd8\xff",
    "image/svg+xml": rb"(\xef\xbb\xbf)?\s*(?=<).*?<svg[\s>]",
}


def logo_uri(path: Path) -> str:
    content = read_bytes(path, MOST_BYTES)
    for kind, signature in SIGNATURES.items():
        if re.match(signature, content, re.DOTALL):
            return f"data:{kind};base64,{base64.b64encode(content).decode()}"
    raise InputError(Problem("is not a PNG, JPEG or SVG picture, so it cannot be the logo", str(path)))
