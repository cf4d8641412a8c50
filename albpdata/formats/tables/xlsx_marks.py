"""What openpyxl's streaming reader leaves out: merged cells, hidden rows and bare formulas."""

import posixpath
import re
import zipfile
from dataclasses import dataclass, field
from xml.etree import ElementTree

from .sheet import Merge

_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,7})")


@dataclass
class Marks:
    """Of one sheet. Rows go by their number, and columns count from 0."""

    last_row: int = 0
    width: int = 0
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    unsaved: set[tuple[int, int]] = field(default_factory=set)
    """The formulas without a result."""
    blank: set[tuple[int, int]] = field(default_factory=set)
    """The formulas whose result is 0 or empty text, which may be a placeholder."""
    has_result: bool = False
    """Whether any formula has another result."""


def scan(archive: zipfile.ZipFile) -> dict[str, Marks]:
    """The marks of each sheet, by its name."""
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {each.get("Id"): each.get("Target", "") for each in relations}
    by_path: dict[str, Marks] = {}
    found = {}
    for sheet in book.iterfind(".//{*}sheet"):
        key = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        path = posixpath.normpath(posixpath.join("/xl", targets.get(key, ""))).lstrip("/")
        if path in by_path:
            raise ValueError("two sheets share their cells")
        if path in archive.NameToInfo:
            found[sheet.get("name", "")] = by_path[path] = _scan_sheet(archive, path)

    # Libraries that cannot calculate write 0 for every result, and ask for a calculation on
    # opening. Excel leaves a calculation chain behind when it has calculated.
    asks = any(x.get("fullCalcOnLoad") in ("1", "true") for x in book.iterfind("{*}calcPr"))
    calculated = "xl/calcChain.xml" in archive.NameToInfo
    if asks or not (calculated or any(marks.has_result for marks in found.values())):
        for marks in found.values():
            marks.unsaved |= set() if calculated and marks.has_result else marks.blank
    return found


def _scan_sheet(archive: zipfile.ZipFile, path: str) -> Marks:
    marks = Marks()
    number = 0
    with archive.open(path) as content:
        for _, element in ElementTree.iterparse(content):
            tag = element.tag.rpartition("}")[2]
            if tag == "row":
                number = int(float(element.get("r", number + 1)))
                _scan_row(element, number, marks)
                element.clear()
            elif tag == "mergeCell" and len(ends := _ADDRESS.findall(element.get("ref", ""))) == 2:
                (left, top), (right, bottom) = ends
                marks.merges.append(Merge(int(top), _column(left), int(bottom), _column(right)))
    return marks


def _scan_row(row: ElementTree.Element, number: int, marks: Marks) -> None:
    if row.get("hidden") in ("1", "true"):
        marks.hidden_rows.add(number)
    column = -1
    for cell in row:
        address = _ADDRESS.fullmatch(cell.get("r", ""))
        column = _column(address[1]) if address else column + 1
        parts = {part.tag.rpartition("}")[2]: part.text for part in cell}
        if not (parts.get("v") or "f" in parts or "is" in parts):
            continue
        marks.last_row, marks.width = max(marks.last_row, number), max(marks.width, column + 1)
        if "f" not in parts or "is" in parts:
            continue
        if not parts.get("v") and cell.get("t") != "str":
            marks.unsaved.add((number, column))
        elif parts.get("v") in (None, "0", "0.0"):
            marks.blank.add((number, column))
        else:
            marks.has_result = True


def _column(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
