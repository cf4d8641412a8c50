"""Text as people save it: encodings, line ends and separators between numbers."""

import codecs
import re
import reprlib
from typing import NamedTuple

from ..errors import InputError
from ..limits import MAX_LINES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END_OF_DOS_FILE = "\x1a"
_LINE_ENDS = ("\r\r\n", "\r\n", "\r")
_UNICODE_LINE_END = re.compile("[\x85\u2028]")
_STRING_OR_LINE_END = re.compile(r'("(?:[^"\\]++|\\.)*+"?)|[\x85\u2028]')
_CODE_PAGES = ("cp1252", "cp850")
_ACCENT_IN_WORD = re.compile("[A-Za-z][\xdf-\xf6\xf8-\xff]")
_MOST_NUMBERS = 10
_SEPARATORS = re.compile(r"[\s,;:|\"'\u200b\ufeff]+")
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_UNDECODED = re.compile("[\udc80-\udcff]")


class Line(NamedTuple):
    """A line that is not blank."""

    number: int
    text: str

    def integers(self) -> list[int] | None:
        """The line's whole numbers, or None if it holds anything else."""
        words = [word for word in _SEPARATORS.split(self.text, _MOST_NUMBERS) if word]
        return [int(word) for word in words] if all(map(_INTEGER.fullmatch, words)) else None

    def expect(self, count: int, what: str) -> list[int]:
        """Exactly `count` whole numbers; `what` describes them for the error."""
        numbers = self.integers()
        if numbers is None or len(numbers) != count:
            raise self.error(f"expected {what}, found {reprlib.repr(self.text)}")
        return numbers

    def error(self, cause: str) -> InputError:
        return InputError(cause, place=f"line {self.number}")


def decode(data: bytes) -> str:
    """The text of a file. Bytes of an unknown code page stay as lone surrogates.

    The numeric formats have such bytes in remarks only; the others call `require_unicode` or
    `guess_code_page`.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding) if encoding else data.decode(errors="surrogateescape")
    except UnicodeDecodeError as error:
        raise InputError(f"not a text file, or damaged {encoding}: {error.reason}") from None
    text = text.rstrip("\0")
    if "\0" in text:
        raise InputError("not a text file")
    text = text.partition(_END_OF_DOS_FILE)[0].lstrip("\ufeff")
    for end in _LINE_ENDS:
        text = text.replace(end, "\n")
    if _UNICODE_LINE_END.search(text):
        if re.match(r"\s*\{", text):  # Inside a JSON string they are ordinary characters.
            text = _STRING_OR_LINE_END.sub(lambda found: found[1] or "\n", text)
        else:
            text = text.replace("\x85", "\n").replace("\u2028", "\n")
    if text.count("\n") > MAX_LINES:
        raise InputError(f"longer than the limit of {MAX_LINES:,} lines")
    return text


def guess_code_page(text: str) -> tuple[str, str | None]:
    """Text that is not Unicode in the Windows or the DOS code page, whichever gives more words."""
    if not _UNDECODED.search(text):
        return text, None
    data = text.encode(errors="surrogateescape")
    code_page = max(
        _CODE_PAGES,
        key=lambda name: len(_ACCENT_IN_WORD.findall(data[:100_000].decode(name, "replace"))),
    )
    return data.decode(code_page, "replace"), code_page


def require_unicode(text: str) -> None:
    """Refuse text whose names would depend on a guess at the code page."""
    if found := _UNDECODED.search(text):
        raise InputError(
            f"the byte 0x{ord(found[0]) & 0xFF:02X} is not UTF-8 and its code page is unknown; "
            "save the file as UTF-8",
            place=f"line {text.count(chr(10), 0, found.start()) + 1}",
        )


def lines(text: str) -> list[Line]:
    """The lines that hold more than separators."""
    # In the numeric formats an unknown byte is either in a remark or a no-break space.
    text = text.replace("\udca0", " ").replace("\udcff", " ").replace("\u2212", "-")
    return [
        Line(number, line.strip())
        for number, line in enumerate(text.split("\n"), 1)
        if line and not _SEPARATORS.fullmatch(line)
    ]


def without_title(content: list[Line]) -> list[Line]:
    """`content` from its first line of numbers on."""
    for position, line in enumerate(content):
        if re.search("[0-9]", line.text) and not re.search(r"[^\W\d]|#|[0-9][-/][0-9]", line.text):
            return content[position:]
    return []
