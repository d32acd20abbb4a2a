import datetime
import io
import zipfile

import pytest
from surveys import CLEAN, HEAD, read, workbook

from solargain.errors import InputError

ROWS = [
    HEAD.split(","),
    ["Büro 1", "W", 1.5, 1.8, 3, "double-clear-6"],
    ["Lobby", 135, "2,4", 2.6, 2.0, "single-clear-6"],
]


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_a_workbook_is_told_by_content_and_read_like_text(survey):
    book = workbook([["Survey"], [], *ROWS, ["Total", None, None, None, "=SUM(E4:E5)"]])
    book.create_sheet("Cover", 0).append(["Client", "Someone"])
    assert survey(saved(book))[:2] == survey(CLEAN)[:2]


def test_merged_cells_hold_for_each_of_their_rows(survey):
    book = workbook([*ROWS[:2], [None, None, 1, 1, 1, None]])
    for cells in ("A2:A3", "B2:B3", "F2:F3"):
        book.active.merge_cells(cells)
    (room,), warnings, _ = survey(saved(book))
    assert ([window["wall"] for window in room["windows"]], warnings) == (["west", "west"], "")


def test_a_unit_in_the_number_format_counts(survey):
    book = workbook([ROWS[0], [101, "W", 60, 3, 1, "single"]])
    book.active["C2"].number_format, book.active["D2"].number_format = '0\\"', '0.0 "ft"'
    (room,), _, _ = survey(saved(book))
    assert (room["name"], room["windows"][0]["width"], room["windows"][0]["height"]) == ("101", 1.524, 0.9144)


def test_hidden_rows_are_read_and_named(survey):
    book = workbook(ROWS)
    book.active.row_dimensions[3].hidden = True
    rooms, warnings, _ = survey(saved(book))
    assert len(rooms) == 2
    assert "row 3: hidden" in warnings


@pytest.mark.parametrize(
    ("value", "said"), [("=1+2", "formula with no saved value"), (datetime.date(2024, 3, 1), "date"), ("#REF!", "REF")]
)
def test_a_count_that_is_no_number_is_not_taken_as_one(survey, value, said):
    book = workbook(ROWS)
    book.active["E2"] = value
    with pytest.raises(InputError, match=f"row 2: count: .*{said}"):
        survey(saved(book))


def test_one_of_several_sheets_of_windows_must_be_chosen(tmp_path):
    book = workbook(ROWS)
    book.copy_worksheet(book.active).title = "Annex"
    book["Annex"].delete_rows(2)
    with pytest.raises(InputError, match="several sheets"):
        read(tmp_path / "a.xlsx", saved(book))
    assert [room["name"] for room in read(tmp_path / "a.xlsx", sheet="annex")[0]] == ["Lobby"]


def test_other_and_damaged_files(survey):
    with zipfile.ZipFile(other := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", "<a/>")
    for content, said in (
        (b"\xd0\xcf\x11\xe0\0\0", "old .xls"),
        (other.getvalue(), "not an XLSX"),
        (saved(workbook(ROWS))[:-99], "damaged"),
    ):
        with pytest.raises(InputError, match=said):
            survey(content)
