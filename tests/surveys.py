"""What the tests of surveys share."""

from openpyxl import Workbook

from solargain.scenario.catalogue import Catalogue
from solargain.scenario.survey.entries import read_entries
from solargain.scenario.survey.products import Products
from solargain.scenario.survey.remarks import Remarks
from solargain.scenario.survey.rooms import build_rooms
from solargain.scenario.survey.table import read_table

HEAD = "room,facing,width,height,count,glazing"
CLEAN = f"{HEAD}\nBüro 1,W,1.5,1.8,3,double-clear-6\nLobby,135,2.4,2.6,2,single-clear-6\n"


def read(path, content=None, *, unit="", glazing=None, sheet=None):
    """The tables of a survey's rooms, its warnings as one text, and its glazings known by their ratings."""
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    remarks, products = Remarks(str(path)), Products(Catalogue())
    entries = read_entries(read_table(path, sheet, remarks), products, unit, glazing, remarks)
    rooms = build_rooms(entries, "office", remarks)
    return [room.table for room in rooms], "\n".join(remarks.warnings), products.labels


def workbook(rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book
