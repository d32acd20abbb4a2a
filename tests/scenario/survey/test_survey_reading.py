import pytest
from surveys import CLEAN, HEAD

from solargain.errors import InputError

OFFICE, LOBBY = CLEAN.splitlines()[1:]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def with_sizes(head, first, second):
    return f"{head}\nBüro 1,W,{first},3,double-clear-6\nLobby,135,{second},2,single-clear-6\n"


SAME = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "windows-1252": SEMICOLONS.encode("cp1252"),
    "sep line": "sep=;\n" + SEMICOLONS,
    "quoted commas": with_sizes(HEAD, '"1,5","1,8"', '"2,4","2,6"'),
    "title, blanks, total": f"Survey, 3 May\n\n{HEAD}\n{OFFICE}\n,,,,,\n{LOBBY}\n\nTotal,,3.9,4.4,5,\n",
    "total of bearings": CLEAN + "TOTAL:,135,3.9,4.4,5,\n",
    "total with no label": CLEAN + ",,,,5,\n",
    "headings again": f"{HEAD}\n{OFFICE}\n---,---\n{HEAD}\n{LOBBY}\n",
    "synonyms": CLEAN.replace(HEAD, "Room Name, ORIENTATION ,Window Width (m),H,No. of windows,Glass_Type"),
    "german": CLEAN.replace(HEAD, "Raum,Ausrichtung,Breite,Höhe,Anzahl,Verglasung").replace("135", "Südost"),
    "words": CLEAN.replace(",W,", ",West-facing,").replace("135", "south east").replace("e-clear-6", "E Clear 6mm"),
    "degrees": CLEAN.replace(",W,", ",270°,").replace("135", "S.E."),
    "heading units": with_sizes("room,facing,Width in mm,Height [cm],qty,glass", '"1,500",180', "2 400,260"),
    "cell units": with_sizes(HEAD, "1500 mm,180cm", "2.4 m,2.600"),
    "bare millimetres": with_sizes(HEAD, "1500,1800", "2400,2600"),
    "row of units": with_sizes(HEAD + "\n,,(cm),cm,,", "150,180", "240,260"),
    "grouped headings": with_sizes(",,Size (cm),,,\n" + HEAD, "150,180", "240,260"),
    "unit in the title": with_sizes("All dimensions in cm\n\n" + HEAD, "150,180", "240,260"),
    "column of units": with_sizes("room,facing,w,h,unit,qty,glass", "150,180,cm", "2.4,2.6,m"),
    "one size": with_sizes("room,facing,size,qty,glass", "150 x 180 cm", "2.4×2.6"),
    "height first": with_sizes("room,facing,Size (H x W),qty,glass", "1.8 x 1.5", "2.6 x 2.4"),
    "length for height": CLEAN.replace("height,count", "Length,Total windows").replace(",W,", ",Western,"),
    "numbered rows": f"No.,{HEAD}\n1,{OFFICE}\n2,{LOBBY}\n",
    "note of two lines": f'{HEAD},notes\n{OFFICE},"cracked, old,\nsee photo"\n{LOBBY}\n',
}


@pytest.mark.parametrize("name", SAME)
def test_gives_the_clean_files_rooms(survey, name):
    assert survey(SAME[name])[0] == survey(CLEAN)[0]


def test_the_clean_file_is_read_as_written_and_without_warning(survey):
    (office, lobby), warnings, _ = survey(CLEAN)
    assert office["windows"] == [{"wall": "west", "width": 1.5, "height": 1.8, "count": 3, "glazing": "double-clear-6"}]
    assert (office["name"], lobby["rotation"], lobby["windows"][0]["wall"], warnings) == ("Büro 1", 45, "east", "")


@pytest.mark.parametrize(
    ("cell", "inches"), [("5'6\"", 66), ("5' - 6 1/2\"", 66.5), ('60"', 60), ("5 ft", 60), ("47½ in", 47.5)]
)
def test_feet_and_inches(survey, cell, inches):
    window = survey(f"{HEAD}\nA,S,{cell},4',1,single\n")[0][0]["windows"][0]
    assert (window["width"], window["height"]) == pytest.approx((inches * 0.0254, 1.2192))


@pytest.mark.parametrize(
    ("headings", "sizes"),
    [
        ("width ft,width in,height ft,height in", "5,6,4,"),
        ("width (ft),(in),height (ft),(in)", "5,6,,48"),
        ("width (ft-in),height (ft-in)", "5-6,4-0"),
        ("width (ft),height", "5.5,4"),
        ("largeur (pieds),hauteur (pouces)", "5.5,48"),
    ],
)
def test_feet_and_inches_by_their_headings(survey, headings, sizes):
    (room,), warnings, _ = survey(f"facing,{headings},glass\nS,{sizes},single\n")
    assert (room["windows"][0]["width"], room["windows"][0]["height"]) == pytest.approx((1.6764, 1.2192))
    assert "not used" not in warnings


def test_a_floor_area_in_square_feet(survey):
    (room,), _, _ = survey(f"{HEAD},room size\n{OFFICE},430 ft2\n")
    assert room["width"] * room["depth"] == pytest.approx(430 * 0.3048**2)


def test_a_unit_from_the_title_or_not_understood_is_said(survey):
    assert "taken to be in cm, as the title says" in survey(SAME["unit in the title"])[1]
    assert "'varas' is not a known unit" in survey(CLEAN.replace("width", "width (varas)"))[1]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("A,W,60,1.8,1,single", "width: '60' has no unit"),
        ("A,W,5 ft,4,1,single", "height: '4' has no unit"),
        ("A,W,1500 m,1.8,1,single", "check its unit"),
        ("A,W,-1.5,1.8,1,single", "must be from 0.1"),
        ("A,W,1'500,1.8,1,single", "12 inches or more"),
        ("A,W,2024-05-01,1.8,1,single", "is a date"),
        ("A,W,,1.8,1,single", "width: is empty"),
        ("A,W,nan,1.8,1,single", "is not a number"),
        ("A,O,1,1,1,single", "west in Spanish"),
        ("A,SO,1,1,1,single", "write SW or SE"),
        ("A,-45,1,1,1,single", "clockwise from north"),
        ("A,,1,1,1,single", "facing: is empty"),
        ("A,W,1,1,2.5,single", "whole number"),
        ("A,W,1,1,2.000,single", "could be 2 or 2000"),
        ("A,W,1,5,1,8,3,single", "more cells"),
        ('",W,1,1,1,single\n",E,1,1,1,single', "quotation mark"),
        ("A,W,1,1,1,", "--glazing"),
        ("A,W,1,1,1,low-e", "'double-low-e-high-gain', 'double-low-e-low-gain'"),
        ("A,W,1,1,1,clear", "'double-clear-6', 'single-clear-6'"),
        ("A,W,1,1,1,double tinted", "'double-bronze-6', 'double-grey-6'"),
        ("A,W,1,1,1,duoble-clear-6", "did you mean 'double-clear-6'"),
    ],
)
def test_what_is_ambiguous_or_wrong_names_its_row_and_cause(survey, row, said):
    with pytest.raises(InputError) as caught:
        survey(f"{CLEAN}{row}\n")
    assert "windows.csv: row 4" in str(caught.value)
    assert said in str(caught.value)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "is empty"),
        (HEAD, "no windows"),
        (OFFICE, "no row of headings"),
        ("room,width,height\nA,1,1", "no column gives the facing"),
        (f"{HEAD},Wide\n{OFFICE},2", "both give the width"),
        ("room,Azimuth (from south),w,h,glass\nA,0,1,1,single", "clockwise from north"),
        ("room,Elevation,w,h,glass\nA,2,1,1,single", "a wall's number or a height"),
        (CLEAN.replace("width", "width (total)"), "give the size of one"),
        (CLEAN.replace("width", "width (yd)"), "in m, cm, mm, ft, in"),
        (f"{HEAD}\nA,W,3,5,1,single", "'3' has no unit"),
        (f"{HEAD},room width\nA,W,36 in,60 in,1,single,20", "'20' has no unit"),
        (f"{HEAD},room width\n{OFFICE},9\n{OFFICE},12", "two values of room width"),
        (f"{HEAD},film\n{OFFICE},silver", "'silver-20', 'silver-35'"),
        ("room,facing,w,h,U,SHGC\nA,W,1,1,0.48,0.7", "looks like Btu"),
        ("room,facing,w,h,U,SHGC\nA,W,1,1,2.7,", "needs both"),
    ],
)
def test_a_file_that_cannot_be_used(survey, text, said):
    with pytest.raises(InputError, match=said):
        survey(text)


def test_all_problems_come_at_once(survey):
    with pytest.raises(InputError) as caught:
        survey(f"{HEAD}\nA,O,60,1.8,1,single\nB,O,1,1,many,single\n")
    assert [each.place for each in caught.value.problems] == ["row 2, row 3: facing", "row 2: width", "row 3: count"]


@pytest.mark.parametrize(
    ("said", "name"),
    [
        ("single", "single-clear-6"),
        ("Double Clear", "double-clear-6"),
        ("dual pane", "double-clear-6"),
        ('1/8" single pane', "single-clear-3"),
        ("double gray", "double-grey-6"),
        ("triple glazed", "triple-clear-3"),
        ("double solar control low-e", "double-low-e-low-gain"),
    ],
)
def test_glazing_as_dealers_say_it(survey, said, name):
    rooms, warnings, _ = survey(f"{HEAD}\nA,W,1,1,1,{said}\n")
    assert rooms[0]["windows"][0]["glazing"] == name
    assert f"is taken as '{name}'" in warnings


@pytest.mark.parametrize(
    "text",
    [
        "facing,w,h,U-value,SHGC\nW,1,1,2.8391,0.7",
        "facing,w,h,U-factor (Btu/h·ft²·°F),SHGC (%)\nW,1,1,0.5,70",
        "facing,w (in),h (in),U,g\nW,40,40,0.5,70%",
    ],
)
def test_ratings_stand_in_for_a_name(survey, text):
    rooms, _, labels = survey(text)
    assert labels[rooms[0]["windows"][0]["glazing"]] == {"u_factor": 2.8391, "shgc": 0.7}  # 5.678 W/m²K to 1 Btu


def test_what_is_passed_over_or_filled_in_is_said(survey):
    rooms, warnings, _ = survey(
        f"{HEAD},Overhnag,\n{OFFICE},1,x\n,S,1,1,,ditto\nB,S,1,1,0,single\nMeasured by laser\nTotal,,,,9\n"
    )
    assert [(each["wall"], each["glazing"]) for each in rooms[0]["windows"]] == [
        ("west", "double-clear-6"),
        ("south", "double-clear-6"),
    ]
    for said in (
        "'Overhnag' is not used; did you mean 'overhang'?",
        "8, which has no heading,",
        "row 3: no room is named",
        "row 3: count: is empty",
        "row 4: count: is 0",
        "row 5: 'Measured by laser' describes no window",
        "row 6: the total is 9 windows, but the rows come to 4",
    ):
        assert said in warnings


def test_a_room_may_be_called_total_something(survey):
    assert survey(f"{HEAD}\nTotal Fitness,W,1,1,1,single")[0][0]["name"] == "Total Fitness"


@pytest.mark.parametrize(("numbers", "counts"), [((101, 102, 105), [1, 1, 1]), ((2, 4, 2), [2, 4, 2])])
def test_a_column_headed_no_counts_windows_unless_it_numbers_them(survey, numbers, counts):
    rooms, warnings, _ = survey("room,No.,facing,w,h\n" + "".join(f"A,{n},W,1,1\n" for n in numbers), glazing="x")
    assert [window.get("count", 1) for window in rooms[0]["windows"]] == counts
    assert "the column 'No.' is taken" in warnings


def test_the_unit_of_bare_sizes_can_be_given(survey):
    (room,), _, _ = survey(f"{HEAD},room size\nA,S,60,48,1,single,20 x 10", unit="in")
    assert (room["windows"][0]["width"], room["width"], room["depth"]) == (1.524, 6.096, 3.048)
