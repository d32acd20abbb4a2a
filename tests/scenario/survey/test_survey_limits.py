"""Any file gives rooms or our own error, and one past the limits is refused within bounded memory and time."""

import io
import subprocess
import sys
import zipfile
from contextlib import suppress
from pathlib import Path

import surveys
from hypothesis import given, settings
from hypothesis import strategies as st
from surveys import CLEAN, HEAD, workbook

from solargain.errors import InputError
from solargain.scenario.survey.cells import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from solargain.scenario.survey.headings import SYNONYMS

SHEET = "xl/worksheets/sheet1.xml"
PIECES = [*"0159.,-/'\" x%°O\n;\t²٣½", "1e999", "1e-320", "nan", "mm", "ft", "in", "m2", "W", "roof", "single", "Total"]
CELL = st.lists(st.sampled_from(PIECES), max_size=5).map("".join) | st.text(max_size=4)
FULL = {"room": "A", "facing": "W", "width": "1.5", "height": "1.8", "glazing": "single"}
OPTIONAL = [*(key.replace("_", " ") for key in SYNONYMS), "size", "No."]


def packed(change):
    """A small workbook, with the XML of its sheet changed."""
    workbook(line.split(",") for line in CLEAN.splitlines()).save(original := io.BytesIO())
    with zipfile.ZipFile(original) as old, zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == SHEET else old.read(name))
    return file.getvalue()


def rooms_or_our_error(survey, content):
    with suppress(InputError):
        rooms = survey(content)[0]
        assert rooms
        assert all(0 < each["width"] * each["height"] < 1e5 for room in rooms for each in room["windows"])


@settings(max_examples=300)
@given(st.lists(st.dictionaries(st.sampled_from(OPTIONAL), CELL, max_size=2), min_size=1, max_size=2))
def test_any_cells(survey, changes):
    headings = list(dict.fromkeys([*FULL, *(key for change in changes for key in change)]))
    rows = [[(FULL | change).get(key, "") for key in headings] for change in changes]
    text = "\n".join(";".join(row) for row in [headings, *rows])
    rooms_or_our_error(survey, text.encode(errors="replace"))


@given(st.binary(max_size=20), st.integers(0, len(CLEAN)), st.sampled_from(["utf-8", "utf-16"]))
def test_any_bytes_in_text(survey, noise, place, encoding):
    content = CLEAN.encode(encoding)
    rooms_or_our_error(survey, content[:place] + noise + content[place:])


@settings(max_examples=30)
@given(st.sampled_from([b"", b"9", b"-", b"<", b"Z"]), st.integers(300, 1400))
def test_any_damage_to_a_sheet(survey, noise, place):
    rooms_or_our_error(survey, packed(lambda xml: xml[:place] + noise + xml[place + 1 :]))


CAPPED = """
import pathlib, resource, sys
import surveys
from solargain.errors import InputError
resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
for path in sys.argv[1:]:
    try:
        print(len(surveys.read(pathlib.Path(path))[0]), "rooms")
    except InputError as error:
        print(error.problems[0].cause)
"""


def test_limits_hold_under_a_cap_on_memory_and_time(tmp_path):
    def ending(xml):
        return packed(lambda old: old.replace(b"</sheetData>", xml))

    entities = b'<!DOCTYPE a [<!ENTITY a "aaaaaaaa"><!ENTITY b "&a;&a;&a;&a;">]>'
    cases = [
        (b" " * (MAX_BYTES + 1), "limit of 10 MB"),
        (CLEAN.encode() + b"a\n" * MAX_ROWS, "limit of 20,000 rows"),
        (CLEAN.encode() + b"a," * 100_000, "limit of 200 columns"),
        (CLEAN.encode() + b'"' + b"a" * 200_000, "far too long"),
        ((HEAD + "".join(f"\n{n},S,1,1,1,single" for n in range(2001))).encode(), "limit is 2,000"),
        (f"{HEAD}\nA,S,1 {'m^4' * 500},1,1,single".encode(), "at most 80 characters"),
        (ending(b" " * MAX_UNPACKED_BYTES + b"</sheetData>"), "unpacks to more than"),
        (ending(b"<c/>" * 4_000_001 + b"</sheetData>"), "1,000,000 cells"),
        (ending(b'</sheetData><mergeCells><mergeCell ref="A2:XFD1048576"/></mergeCells>'), "1,000,000 cells"),
        (ending(b'<row r="1048576"><c r="A1048576" s="0"/></row></sheetData>'), "2 rooms"),
        (packed(lambda xml: entities + xml), "damaged"),
    ]
    paths = [tmp_path / str(number) for number in range(len(cases))]
    for path, (content, _) in zip(paths, cases, strict=True):
        path.write_bytes(content)
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *paths], cwd=Path(surveys.__file__).parent, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    for line, (_, said) in zip(done.stdout.splitlines(), cases, strict=True):
        assert said in line
